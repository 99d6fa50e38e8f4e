// Holds the related issues and the claimed duplicates against those that a project's developers marked in GitBugs.
import { csvRows } from "./data.js";
import { bareIssue, isAmong, judged, shareOf } from "./run.js";

/** Jira writes 30/Sep/21 17:20. */
function timeOf(text) {
  const time = Date.parse(text.replace(/^(\d+)\/(\w{3})\/(\d\d) (.*)/, "$1 $2 20$3 $4 UTC"));
  if (Number.isNaN(time)) throw new Error(`"${text}" is no date.`);
  return time;
}

/** For each number, all the numbers that a chain of marks joins it to. */
function clustersOf(marks) {
  const clusters = new Map();
  for (const pair of marks) {
    const joined = [...new Set(pair.flatMap((number) => clusters.get(number) ?? number))];
    for (const number of joined) clusters.set(number, joined);
  }
  return clusters;
}

export function scoreDuplicates([reportsPath, marksPath], { flags }) {
  const reports = csvRows(reportsPath, ["Issue id", "Summary", "Description", "Created"])
    .map((row) => ({ id: row["Issue id"], title: row.Summary, body: row.Description, created: timeOf(row.Created) }))
    .sort((a, b) => a.created - b.created);
  const numbers = new Map(reports.map(({ id }, index) => [id, index + 1]));
  const marks = csvRows(marksPath, ["Issue id", "Duplicate id"])
    .flatMap((row) => (row["Duplicate id"].match(/\d+/g) ?? []).map((other) => [row["Issue id"], other]))
    .map((ids) => ids.map((id) => numbers.get(id)))
    .filter((pair) => pair.every(Boolean));
  const clusters = clustersOf(marks);
  const { rows, issues } = judged(
    reports.map((report) => bareIssue(numbers.get(report.id), report)),
    flags,
  );

  const repeats = [...clusters].filter(([number, cluster]) => number > Math.min(...cluster));
  const hits = (most) => shareOf(repeats, ([number, cluster]) => isAmong(most, rows.get(number).related, cluster));
  const claims = issues.filter(({ duplicateOf }) => duplicateOf);
  return {
    reports: reports.length,
    "a marked twin first": hits(1),
    "among five": hits(5),
    "claims confirmed": shareOf(claims, ({ number, duplicateOf }) => clusters.get(number)?.includes(duplicateOf)),
  };
}
