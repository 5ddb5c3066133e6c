-- SQL Server's graph tables join their nodes by hidden ids. The view turns those into your own keys.
CREATE TABLE dbo.Station (Code nvarchar(20) PRIMARY KEY) AS NODE;
CREATE TABLE dbo.Line (LineId int PRIMARY KEY, Capacity decimal(9, 2)) AS EDGE;
GO
CREATE VIEW dbo.LineArc
AS
SELECT l.LineId AS ArcId, a.Code AS FromNode, b.Code AS ToNode, l.Capacity
FROM dbo.Station AS a, dbo.Line AS l, dbo.Station AS b
WHERE MATCH(a-(l)->b);
GO
EXEC flow.LinkNetwork @Network = N'rail', @Arcs = N'dbo.LineArc';
