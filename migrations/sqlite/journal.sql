-- What the installer keeps about itself. This runs first on every install.
CREATE TABLE IF NOT EXISTS Migration
(
    Name TEXT NOT NULL CONSTRAINT PK_Migration PRIMARY KEY,
    AppliedAt TEXT NOT NULL DEFAULT (strftime('%Y-%m-%d %H:%M:%f', 'now'))
) STRICT;

CREATE TABLE IF NOT EXISTS Installation
(
    ProductVersion TEXT NOT NULL CONSTRAINT PK_Installation PRIMARY KEY,
    ScriptsHash TEXT NOT NULL,
    AssemblyHash TEXT
) STRICT;
