export const findingTables = `
CREATE TABLE known_findings (
  scope TEXT NOT NULL,
  fingerprint TEXT NOT NULL,
  misses INTEGER NOT NULL,
  first_seen TEXT NOT NULL,
  last_seen TEXT NOT NULL,
  finding TEXT NOT NULL,
  PRIMARY KEY (scope, fingerprint)
);
CREATE TABLE check_units (
  scope TEXT NOT NULL,
  unit TEXT NOT NULL,
  turn INTEGER NOT NULL,
  deflated BLOB NOT NULL,
  PRIMARY KEY (scope, unit)
);
`;
