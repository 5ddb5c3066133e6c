name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    services:
      sqlserver:
        image: mcr.microsoft.com/mssql/server:2022-latest
        env:
          ACCEPT_EULA: "Y"
          # The container lives only as long as this job.
          MSSQL_SA_PASSWORD: Throwaway-CI-1
          MSSQL_AGENT_ENABLED: "true"
        ports:
          - 1433:1433
        options: >-
          --health-cmd "/opt/mssql-tools18/bin/sqlcmd -C -b -U sa -P Throwaway-CI-1 -Q 'SELECT 1'"
          --health-interval 5s
          --health-retries 30
    env:
      CHOKEPOINT_TEST_SQLSERVER: Server=127.0.0.1,1433;User ID=sa;Password=Throwaway-CI-1;TrustServerCertificate=true
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: .ci/run
