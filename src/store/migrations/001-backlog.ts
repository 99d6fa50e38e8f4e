export const backlogTables = `
CREATE TABLE progress (
  tracker TEXT NOT NULL,
  name TEXT NOT NULL,
  value TEXT NOT NULL,
  PRIMARY KEY (tracker, name)
);
CREATE TABLE issues (
  tracker TEXT NOT NULL,
  number INTEGER NOT NULL,
  fetched_at TEXT NOT NULL,
  timeline_length INTEGER NOT NULL,
  thread TEXT NOT NULL,
  PRIMARY KEY (tracker, number)
);
CREATE TABLE examinations (
  tracker TEXT NOT NULL,
  number INTEGER NOT NULL,
  revision TEXT NOT NULL,
  lap INTEGER NOT NULL,
  examined_at TEXT NOT NULL,
  PRIMARY KEY (tracker, number)
);
CREATE TABLE flags (
  tracker TEXT NOT NULL,
  number INTEGER NOT NULL,
  point TEXT NOT NULL,
  raised_at TEXT NOT NULL,
  PRIMARY KEY (tracker, number, point)
);
CREATE TABLE comments_made (
  tracker TEXT NOT NULL,
  number INTEGER NOT NULL,
  point TEXT NOT NULL,
  made_at TEXT NOT NULL,
  url TEXT NOT NULL,
  PRIMARY KEY (tracker, number, point)
);
`;
