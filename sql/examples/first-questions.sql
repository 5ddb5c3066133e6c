-- Where does the sample network choke? Load it first with: chokepoint demo
SELECT c.Kind, c.Name, c.Capacity
FROM flow.MinCut(N'gas', N'Supplies', N'Cities') AS c
ORDER BY c.Capacity DESC;

-- How much could the terminal alone deliver to each city?
SELECT s.NodeKey AS City, flow.MaxFlowValue(N'gas', N'Terminal', s.NodeKey) AS MaxFlow
FROM flow.NodeSet AS s
JOIN flow.Network AS n ON n.NetworkId = s.NetworkId
WHERE n.Name = N'gas' AND s.Name = N'Cities';
