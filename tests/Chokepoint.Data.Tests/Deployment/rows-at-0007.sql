-- The rows of a database at migration 0007, as the tool wrote them. Identity columns are left to count from 1.
INSERT INTO flow.Network (Name) VALUES
    ('old');
INSERT INTO flow.Arc (NetworkId, ArcId, FromNode, ToNode, Name, Capacity, IsUndirected, Cost, Length, InterdictionCost, Reliability, Deviation, UpgradeCost, MaxUpgrade) VALUES
    (1, 1, 's', 'a', 'Feeder', 4.5, 0, 1, 1, 1, 0.9, 0, 1, 2),
    (1, 2, 'a', 't', NULL, 3.25, 0, 2, 1, 1, 1.0, 0, 1, 5),
    (1, 3, 's', 't', 'Bypass', 1, 0, 9, 1, 1, 0.5, 0, 1, 0);
INSERT INTO flow.Scenario (NetworkId, Name, Probability) VALUES
    (1, 'Calm', NULL),
    (1, 'Storm', NULL);
INSERT INTO flow.ScenarioArc (NetworkId, Scenario, ArcId, Capacity) VALUES
    (1, 'Storm', 1, 0);
INSERT INTO flow.Run (Analysis, Network, Options, Status, Progress, IsProven, Warnings, ErrorNumber, Error, RequestedBy, RequestedAt, StartedAt, FinishedAt, ProductVersion, QuestionHash, InputHash) VALUES
    ('max-flow', 'old', '{"sink":"t","source":"s"}', 'Succeeded', 1.0, 1, NULL, NULL, NULL, 'planner', '2026-12-20 07:52:36.631', '2026-12-20 07:52:36.631', '2026-12-20 07:52:36.664', '1.0.0', 'd6d2c9f8180a1b0d744c56fc594f3a92', 'aedbed0d663dfeabbb38a96d0eb56a1c'),
    ('frontier', 'old', '{"sink":"t","source":"s","tolerance":"0"}', 'Succeeded', 1.0, 1, NULL, NULL, NULL, 'planner', '2026-12-20 07:52:37.138', '2026-12-20 07:52:37.138', '2026-12-20 07:52:37.199', '1.0.0', 'fdee8b0a9ab4d09990651145016e3c8a', 'c1e41840b58ae651a82e7c10d6c8811b'),
    ('capacity-plan', 'old', '{"budget":"2","samples":"500","seed":"1","sink":"t","source":"s","tolerance":"0.000001"}', 'Succeeded', 1.0, 1, 'The plan is for the stored scenarios, so Reliability was not used.', NULL, NULL, 'planner', '2026-12-20 07:52:37.615', '2026-12-20 07:52:37.615', '2026-12-20 07:52:37.806', '1.0.0', '02a2732d37fde535cdc4791e2f35d885', '71090a4932f18f8adf1d15641c2fb52d');
INSERT INTO flow.MaxFlowSummary (RunId, RowNo, MaxFlow, CutSize) VALUES
    (1, 1, 4.25, 2);
INSERT INTO flow.CutArc (RunId, RowNo, CutNo, Kind, ArcId, ArcKey, NodeKey, Name, FromNode, ToNode, Capacity, Deviation, AppliedDeviation) VALUES
    (1, 1, 1, 'Arc', 2, NULL, NULL, NULL, 'a', 't', 3.25, NULL, NULL),
    (1, 2, 1, 'Arc', 3, NULL, NULL, 'Bypass', 's', 't', 1, NULL, NULL);
INSERT INTO flow.ArcFlow (RunId, RowNo, ArcId, ArcKey, Name, FromNode, ToNode, Flow, Capacity, IsInSomeMinCut, IsInEveryMinCut) VALUES
    (1, 1, 1, NULL, 'Feeder', 's', 'a', 3.25, 4.5, 0, 0),
    (1, 2, 2, NULL, NULL, 'a', 't', 3.25, 3.25, 1, 1),
    (1, 3, 3, NULL, 'Bypass', 's', 't', 1, 1, 1, 1);
INSERT INTO flow.NodeSide (RunId, RowNo, NodeKey, Name, Side, IsInSomeMinCut, IsInEveryMinCut) VALUES
    (1, 1, 's', NULL, 'Source', 0, 0),
    (1, 2, 'a', NULL, 'Source', 0, 0),
    (1, 3, 't', NULL, 'Sink', 0, 0);
INSERT INTO flow.FrontierSummary (RunId, RowNo, MaxFlow, LeastFlow, PointCount) VALUES
    (2, 1, 4.25, 0, 3);
INSERT INTO flow.FrontierPoint (RunId, RowNo, PointNo, Cost, RemainingFlow, LowerBound, RemovalCount) VALUES
    (2, 1, 1, 0, 4.25, 4.25, 0),
    (2, 2, 2, 1, 1, 1, 1),
    (2, 3, 3, 2, 0, 0, 2);
INSERT INTO flow.Removal (RunId, RowNo, PointNo, ArcId, ArcKey, NodeKey, Name, FromNode, ToNode, Capacity, InterdictionCost) VALUES
    (2, 1, 2, 2, NULL, NULL, NULL, 'a', 't', 3.25, 1),
    (2, 2, 3, 2, NULL, NULL, NULL, 'a', 't', 3.25, 1),
    (2, 3, 3, 3, NULL, NULL, 'Bypass', 's', 't', 1, 1);
INSERT INTO flow.CapacityPlanSummary (RunId, RowNo, ExpectedFlowBefore, ExpectedFlow, UpperBound, Spent, MarginalValue, ScenarioCount, FreshExpectedFlow, FreshStandardError) VALUES
    (3, 1, 2.625, 3.4375, 3.4375, 2, 0.25, 2, NULL, NULL);
INSERT INTO flow.Investment (RunId, RowNo, ArcId, ArcKey, Name, FromNode, ToNode, Capacity, AddedCapacity, Cost) VALUES
    (3, 1, 2, NULL, NULL, 'a', 't', 3.25, 1.625, 1.625),
    (3, 2, 1, NULL, 'Feeder', 's', 'a', 4.5, 0.375, 0.375);
