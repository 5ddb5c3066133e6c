-- Internal: the wait between two looks at the queue. It is dynamic so that servers without WAITFOR can install it.
CREATE PROCEDURE flow.Pause
AS
BEGIN
    EXEC (N'WAITFOR DELAY ''00:00:00.200''');
END;
