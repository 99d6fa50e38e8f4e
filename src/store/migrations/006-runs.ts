// A re-run's record names its build's detectors, and says `shows`, `clean` or `skip`. Rules have changed for all but
// `shows`, so the others are kept as a timeout is: to be tried again.
export const runRecords = `
UPDATE reruns SET observation = json_patch(observation, json_object(
  'result', iif(observation ->> 'state' = 'shows', 'shows', 'skip'),
  'reason', iif(observation ->> 'state' = 'shows', NULL, 'unclear'),
  'attempts', observation ->> 'runs',
  'shown', iif(observation ->> 'state' != 'shows', 0, iif(observation ->> 'isFlaky', 1, observation ->> 'runs')),
  'seconds', iif(observation ->> 'state' = 'shows', observation ->> 'timedOutAfter', NULL),
  'isTimeout', json(iif(observation ->> 'state' != 'shows' OR observation ->> 'timedOutAfter', 'true', 'false')),
  'build', json_object(
    'dialect', observation ->> 'dialect',
    'detectors', json('[' || trim(
      iif(observation ->> '$.build.hasAssertions', '"assertions"', '') ||
      iif(observation ->> '$.build.hasSanitizer', ',"asan","msan","ubsan"', ''), ',') || ']'))));
ALTER TABLE known_findings DROP COLUMN misses;
`;
