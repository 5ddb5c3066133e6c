-- Internal: any name, quoted so that it can only be a name. QUOTENAME on Babelfish mangles one that holds a bracket.
CREATE FUNCTION flow.Identifier (@Name nvarchar(128))
RETURNS nvarchar(258)
AS
BEGIN
    RETURN N'"' + REPLACE(@Name, N'"', N'""') + N'"';
END;
