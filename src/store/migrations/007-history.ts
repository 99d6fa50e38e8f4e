export const historyTables = `
CREATE TABLE revision_builds (
  sha TEXT NOT NULL,
  kind TEXT NOT NULL,
  recipe TEXT NOT NULL,
  made_at TEXT NOT NULL,
  seconds REAL NOT NULL,
  problem TEXT,
  file TEXT,
  PRIMARY KEY (sha, kind)
);
CREATE TABLE revision_runs (
  input TEXT NOT NULL,
  sha TEXT NOT NULL,
  kind TEXT NOT NULL,
  ran_at TEXT NOT NULL,
  was_head INTEGER NOT NULL,
  run TEXT NOT NULL,
  PRIMARY KEY (input, sha, kind)
);
`;
