-- Versions compare as numbers, part by part.
IF EXISTS (SELECT 1 FROM flow.Migration WHERE Name NOT IN ({{MigrationNames}}))
    OR EXISTS (
        SELECT 1
        FROM flow.Installation
        WHERE CAST(PARSENAME(ProductVersion, 3) AS bigint) * 1000000 + CAST(PARSENAME(ProductVersion, 2) AS bigint) * 1000
            + CAST(PARSENAME(ProductVersion, 1) AS bigint) > {{VersionNumber}})
    THROW 51030, N'This database was made by a newer Chokepoint than this script. Use the newer one.', 1;
