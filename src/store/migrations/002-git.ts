// Rows are keyed by git's own hashes, so they hold for any revision of any repository.
export const gitTables = `
CREATE TABLE commits (
  key TEXT PRIMARY KEY,
  value TEXT NOT NULL
);
CREATE TABLE source_files (
  key TEXT PRIMARY KEY,
  value TEXT NOT NULL
);
`;
