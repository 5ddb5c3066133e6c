-- The release of the SQL objects.
CREATE FUNCTION flow.Version ()
RETURNS nvarchar(32)
AS
BEGIN
    RETURN (SELECT ProductVersion FROM flow.Installation);
END;
