-- Internal: ,"name":"value" for a list of options, or nothing when the value is NULL.
CREATE FUNCTION flow.JsonMember (@Name nvarchar(128), @Value nvarchar(max))
RETURNS nvarchar(max)
AS
BEGIN
    IF @Value IS NULL
        RETURN N'';
    RETURN N',"' + @Name + N'":"' + STRING_ESCAPE(@Value, 'json') + N'"';
END;
