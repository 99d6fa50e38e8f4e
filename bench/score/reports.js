// A solver's real bug reports as one open backlog: how many running settles, and how well files and fixes are named.
import { groupBy } from "../../dist/support/collections.js";
import { numbersLinkedIn, recordsIn } from "./data.js";
import { bareIssue, git, isAmong, judged, shareOf, sourceFilesOf } from "./run.js";

/** Above the tracker's own numbers, so that no commit message gives a fix away. */
const FIRST_NUMBER = 90_000;

/** The last commit that says `fix #N`, for each N. */
function fixesIn(source) {
  const commits = git(source, "log", "--reverse", "-z", "--format=%H %B").split("\0");
  const named = (text) => text.match(/(?<=\bfix(?:e[sd])? #)\d+/gi) ?? [];
  return new Map(commits.flatMap((text) => named(text).map((number) => [Number(number), text.split(" ", 1)[0]])));
}

/** Opening posts without their titles. Only a report with its real `number`, or with a `fix`, has a known fix. */
function reportsIn(path, { source, only, from, to }) {
  const wanted = only && new Set(only.flatMap(numbersLinkedIn));
  const reports = recordsIn(path)
    .filter(({ issue }) => !issue?.pull_request)
    .map(({ issue, ...report }) => (issue ? { ...issue, created: issue.created_at } : report))
    .filter(({ number }) => !wanted || wanted.has(number))
    .filter(({ created }) => created.slice(0, 10) >= from && created.slice(0, 10) <= to)
    .sort((a, b) => (a.number ?? 0) - (b.number ?? 0));
  if (reports.length === 0) throw new Error(`No report of ${path} is chosen. --only needs reports with their numbers.`);
  const fixes = source && reports.some(({ number }) => number) ? fixesIn(source) : new Map();
  return reports.map(({ body, created, number, fix = fixes.get(number), files }) => ({
    title: "Report",
    body,
    created,
    fix,
    changed: files ?? (source && fix ? sourceFilesOf(source, fix) : []),
  }));
}

function againstFixes(reports, result, { source, rev }) {
  const before = new Set(git(source, "rev-list", rev).split("\n"));
  const bugs = reports.filter(
    ({ fix, changed, verdict }) =>
      changed.length > 0 && !before.has(fix) && (result.solver === null || verdict === "reproduces"),
  );
  const isRight = (most) => (report) => isAmong(most, report.row.files, report.changed);
  const directed = new Set(result.flags.flatMap(({ point, number }) => (point === "fix" ? number : [])));
  const shown = bugs.filter(({ row }) => directed.has(row.number));
  const named = reports.filter(({ fix, row }) => fix && row.reproduction?.fixedBy?.commit);
  return {
    "a changed file first": shareOf(bugs, isRight(1)),
    "among five": shareOf(bugs, isRight(5)),
    "directions shown": [shown.length, bugs.length],
    "shown and right": shareOf(shown, isRight(1)),
    "fixes named rightly": shareOf(named, ({ fix, row }) => fix === row.reproduction.fixedBy.commit),
  };
}

export function scoreReports([path], settings) {
  const { source, rev, flags } = settings;
  const given = reportsIn(path, settings);
  const result = judged(
    given.map((report, index) => bareIssue(FIRST_NUMBER + index, report)),
    [...(source ? ["--source", source, "--rev", rev] : []), ...flags],
  );
  const reports = given.map((report, index) => {
    const row = result.rows.get(FIRST_NUMBER + index);
    return { ...report, row, verdict: row.reproduction?.verdict ?? "nothing to run" };
  });
  const verdicts = [...groupBy(reports, ({ verdict }) => verdict)].sort(([a], [b]) => a.localeCompare(b));
  return {
    "with a symptom": shareOf(reports, ({ row }) => row.reproduction?.reproducers.some(({ symptom }) => symptom)),
    settled: shareOf(reports, ({ verdict }) => verdict === "reproduces" || verdict === "fixed"),
    ...Object.fromEntries(verdicts.map(([verdict, some]) => [verdict, some.length])),
    ...(source && againstFixes(reports, result, settings)),
  };
}
