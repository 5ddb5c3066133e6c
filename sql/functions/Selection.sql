-- Each product, with the step at which it enters the chain of best sets and what the chain then covers.
CREATE FUNCTION flow.Selection (@Network nvarchar(4000))
RETURNS TABLE
(
    ProductKey nvarchar(128),
    Name nvarchar(400),
    StepNo bigint,
    Lambda float,
    ProductCount bigint,
    CoveredValue decimal(24, 6),
    CoveredShare float
)
AS EXTERNAL NAME Chokepoint.[Chokepoint.SqlClr.SelectionFunctions].Selection;
