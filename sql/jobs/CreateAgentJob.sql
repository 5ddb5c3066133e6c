-- Internal: a job of one step and one schedule. It is dynamic because Azure SQL Database refuses any mention of msdb.
CREATE PROCEDURE flow.CreateAgentJob
    @JobName nvarchar(128),
    @Command nvarchar(max),
    @StartTime int,
    @EveryMinutes int
AS
BEGIN
    SET NOCOUNT, XACT_ABORT ON;

    -- Express, and Azure SQL Database.
    IF CAST(SERVERPROPERTY('EngineEdition') AS int) IN (4, 5) OR DB_ID(N'msdb') IS NULL
        THROW 51042, N'This edition has no SQL Server Agent. Schedule "chokepoint run --skip-if-unchanged" with cron or Task Scheduler instead.', 1;

    DECLARE @Database nvarchar(128) = DB_NAME();
    DECLARE @Unit int = CASE WHEN @EveryMinutes IS NULL THEN 1 ELSE 4 END, @Interval int = ISNULL(@EveryMinutes, 0);
    BEGIN TRANSACTION;
    EXEC sys.sp_executesql N'
        EXEC msdb.dbo.sp_add_job @job_name = @JobName, @description = N''Created by flow.Schedule.'';
        EXEC msdb.dbo.sp_add_jobstep @job_name = @JobName, @step_name = N''Analyse'', @subsystem = N''TSQL'', @command = @Command, @database_name = @Database;
        EXEC msdb.dbo.sp_add_jobschedule @job_name = @JobName, @name = @JobName, @freq_type = 4, @freq_interval = 1,
            @freq_subday_type = @Unit, @freq_subday_interval = @Interval, @active_start_time = @StartTime;
        EXEC msdb.dbo.sp_add_jobserver @job_name = @JobName;',
        N'@JobName nvarchar(128), @Command nvarchar(max), @Database nvarchar(128), @Unit int, @Interval int, @StartTime int',
        @JobName, @Command, @Database, @Unit, @Interval, @StartTime;
    COMMIT;
END;
