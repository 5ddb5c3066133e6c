-- Internal: the hosted part of flow.Analyze. Solves, then stores the run and its results in one transaction.
CREATE PROCEDURE flow.AnalyzeInServer
    @Analysis nvarchar(4000),
    @Network nvarchar(4000),
    @Options nvarchar(max),
    @SkipIfUnchanged bit,
    @RunId bigint OUTPUT,
    @ErrorNumber int OUTPUT,
    @ErrorMessage nvarchar(4000) OUTPUT
AS EXTERNAL NAME Chokepoint.[Chokepoint.SqlClr.Procedures].AnalyzeInServer;
