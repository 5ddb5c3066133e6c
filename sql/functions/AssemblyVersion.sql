-- The release of the loaded assembly. Every hosted routine refuses to run unless it equals flow.Version().
CREATE FUNCTION flow.AssemblyVersion ()
RETURNS nvarchar(32)
AS EXTERNAL NAME Chokepoint.[Chokepoint.SqlClr.Procedures].AssemblyVersion;
