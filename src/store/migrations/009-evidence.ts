// The runs of issues and those of old revisions become one table. Neither recorded its build's recipe. A revision's run
// that was made within the hour after that revision was built has that build's; the others keep none.
export const evidenceTable = `
CREATE TABLE evidence (
  input TEXT NOT NULL,
  code TEXT NOT NULL,
  settings TEXT NOT NULL,
  run TEXT NOT NULL,
  PRIMARY KEY (input, code, settings)
);
CREATE TABLE issue_inputs (
  tracker TEXT NOT NULL,
  number INTEGER NOT NULL,
  input TEXT NOT NULL,
  ran_at TEXT NOT NULL,
  failures TEXT,
  PRIMARY KEY (tracker, number, input)
);
INSERT OR REPLACE INTO issue_inputs
SELECT tracker, number, input, ran_at, iif(observation ->> 'result' = 'shows', coalesce(observation ->> 'failures', '[]'), NULL)
FROM reruns ORDER BY rowid;

INSERT INTO evidence
SELECT input,
  iif(run ->> '$.build.commit' IS NULL,
    (run ->> '$.build.id') || ' ' || coalesce(run ->> 'tracker', ''),
    (run ->> '$.build.commit') || ' ' || coalesce(run ->> '$.build.changes', '')),
  coalesce(run ->> '$.build.kind', run ->> '$.build.id') || ' ' || coalesce(run ->> '$.build.recipe', '') || ' ' ||
    coalesce(run ->> '$.build.settings', ''),
  run
FROM (
  SELECT input, ran_at, rowid AS turn,
    json_patch(observation, json_object('ranAt', ran_at, 'tracker', tracker, 'build', json_object('id', build))) AS run
  FROM reruns
  UNION ALL
  SELECT input, ran_at, runs.rowid, json_patch(run, json_object(
    'ranAt', ran_at,
    'wasHead', json(iif(was_head, 'true', 'false')),
    'build', json_object('commit', coalesce(run ->> '$.build.commit', sha), 'kind', kind, 'recipe',
      iif(NOT was_head AND problem IS NULL AND unixepoch(ran_at) - unixepoch(made_at) BETWEEN 0 AND 3600, recipe, NULL))))
  FROM revision_runs AS runs LEFT JOIN revision_builds USING (sha, kind)
) WHERE true ORDER BY ran_at, turn
ON CONFLICT DO UPDATE SET run = excluded.run WHERE run ->> 'result' != 'shows';

DROP TABLE reruns;
DROP TABLE revision_runs;
`;
