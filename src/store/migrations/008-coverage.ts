export const coverageTable = `
CREATE TABLE coverage (
  build TEXT NOT NULL,
  name TEXT NOT NULL,
  deflated BLOB NOT NULL,
  PRIMARY KEY (build, name)
);
`;
