export const rerunTables = `
CREATE TABLE reruns (
  tracker TEXT NOT NULL,
  number INTEGER NOT NULL,
  input TEXT NOT NULL,
  build TEXT NOT NULL,
  ran_at TEXT NOT NULL,
  observation TEXT NOT NULL,
  PRIMARY KEY (tracker, number, input, build)
);
CREATE TABLE attachments (
  tracker TEXT NOT NULL,
  number INTEGER NOT NULL,
  url TEXT NOT NULL,
  deflated BLOB NOT NULL,
  PRIMARY KEY (tracker, number, url)
);
`;
