-- A table in pgRouting's style has both directions in one row, and a negative capacity where there is no way through.
-- The view makes two arcs of each row, and gives the reverse one the negative id.
CREATE TABLE dbo.Way (id bigint PRIMARY KEY, source bigint, target bigint, capacity int, reverse_capacity int);
GO
CREATE VIEW dbo.WayArc
AS
SELECT id, source, target, capacity FROM dbo.Way WHERE capacity >= 0
UNION ALL
SELECT -id, target, source, reverse_capacity FROM dbo.Way WHERE reverse_capacity >= 0;
GO
INSERT INTO dbo.Way (id, source, target, capacity, reverse_capacity) VALUES (1, 1, 2, 80, 130), (2, 3, 2, -1, 100);

EXEC flow.LinkNetwork @Network = N'ways', @Arcs = N'dbo.WayArc';
EXEC flow.Analyze N'max-flow', @Network = N'ways', @Source = N'1', @Sink = N'3';
