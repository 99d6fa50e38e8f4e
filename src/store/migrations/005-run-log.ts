// Users' own SQL reads these four tables, and a file that has them already is adopted with its rows.
export const runLogTables = `
CREATE TABLE IF NOT EXISTS runs (
  run_id INTEGER PRIMARY KEY AUTOINCREMENT,
  skill TEXT NOT NULL,
  input_hash TEXT,
  status TEXT NOT NULL,
  duration_ms INTEGER,
  exit_code INTEGER,
  timestamp TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE TABLE IF NOT EXISTS formulas (
  formula_id INTEGER PRIMARY KEY AUTOINCREMENT,
  run_id INTEGER REFERENCES runs,
  smtlib2 TEXT NOT NULL,
  result TEXT,
  model TEXT,
  stats TEXT,
  timestamp TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE TABLE IF NOT EXISTS findings (
  finding_id INTEGER PRIMARY KEY AUTOINCREMENT,
  run_id INTEGER REFERENCES runs,
  category TEXT NOT NULL,
  severity TEXT,
  file TEXT,
  line INTEGER,
  message TEXT NOT NULL,
  details TEXT,
  timestamp TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE TABLE IF NOT EXISTS interaction_log (
  log_id INTEGER PRIMARY KEY AUTOINCREMENT,
  run_id INTEGER REFERENCES runs,
  level TEXT NOT NULL,
  message TEXT NOT NULL,
  timestamp TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE INDEX IF NOT EXISTS runs_by_skill ON runs (skill);
INSERT INTO progress (tracker, name, value) SELECT 'run-log', 'last-adopted', coalesce(max(run_id), 0) FROM runs;
`;
