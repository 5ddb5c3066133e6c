-- The roles outlive every upgrade, with their members. Their rights are granted again each time.
IF DATABASE_PRINCIPAL_ID(N'flow_reader') IS NULL
    CREATE ROLE flow_reader;
IF DATABASE_PRINCIPAL_ID(N'flow_analyst') IS NULL
    CREATE ROLE flow_analyst;
IF DATABASE_PRINCIPAL_ID(N'flow_worker') IS NULL
    CREATE ROLE flow_worker;
IF DATABASE_PRINCIPAL_ID(N'flow_operator') IS NULL
    CREATE ROLE flow_operator;
