-- The columns that each part of a network can have, with the spellings under which a linked table's are recognised.
CREATE VIEW flow.InputColumn
AS
{{InputColumns}};
