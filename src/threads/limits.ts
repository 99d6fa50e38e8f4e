// Which build good news is about. "It works" is often said of an altered input, a patch, an old version or another solver.
import { unique } from "../support/collections.js";
import type { Reading } from "./reading.js";
import { speechOf, speechOfTitle } from "./speech.js";
import { asserting, raising, type Statement, type What } from "./statements.js";
import type { Limit, Said, Turn } from "./turn.js";

const OUTCOMES: readonly What[] = ["fixed", "works", "fails", "helped", "got"];
const VERSION = /(?<![\d.])\d{1,3}(?:\.\d{1,3}){1,2}(?!\d| ?(?:s|ms|sec\w*|[gm]i?b)\b)/gi;

function versionsIn(text: string): number[][] {
  return (text.match(VERSION) ?? []).map((version) => version.split(".").map(Number));
}

/** Zero also when one only adds to the other, as 2.3.1 does to 2.3. */
function compare(a: readonly number[], b: readonly number[]): number {
  return a.map((part, index) => part - (b[index] ?? part)).find((difference) => difference !== 0) ?? 0;
}

/** "It works with 2.3" tells of a fix if the report is about 2.2, and of a regression if it is about 2.4. */
function buildOf({ build, version }: Statement, { versions }: Baseline): Statement["build"] {
  const [named] = versionsIn(version ?? "");
  if (!named) return build;
  // Another major number is more often a compiler's or a system's.
  const order = versions.filter(([major]) => major === named[0]).map((one) => compare(named, one));
  if (order.length > 0 && order.every((difference) => difference > 0)) return "newest";
  return order.length > 0 && order.every((difference) => difference < 0) ? "older" : build;
}

/** The answer that the report expected, or any answer where it got none. */
function wantedBy(reading: Reading): readonly (string | null)[] {
  const report = [speechOfTitle(reading), speechOf(reading.opening, reading)].flatMap(({ statements }) => statements);
  const wanted = unique(report.filter(({ what }) => what === "expects").map(({ value }) => value));
  if (wanted.length > 0) return wanted.length === 1 ? wanted : [];
  return report.some(({ symptom }) => symptom === "crash") ? ["sat", "unsat"] : [];
}

const MOST_VERSIONS = 50;

/** What later posts are held against. */
export interface Baseline {
  versions: number[][];
  wanted: readonly (string | null)[];
}

export function baselineOf(reading: Reading): Baseline {
  const versions = versionsIn(`${reading.thread.title}\n${reading.opening.prose}`).slice(0, MOST_VERSIONS);
  return { versions, wanted: wantedBy(reading) };
}

/** The turn's statements, with the build that each outcome is about, and its limit. */
export function qualified(turn: Turn, baseline: Baseline): Said[] {
  const isPending = !asserting(turn, "merged") && turn.statements.some(({ what }) => what === "unmerged");
  const whole = isPending
    ? "unmerged"
    : (raising(turn, "workaround", "opt-in", "other-fix")?.what as Limit | undefined);
  // On a newer build, the options are those of the report, run again.
  const isRetested = turn.statements.some(({ what, build }) => what === "retested" || build === "newest");
  const altered = new Set(
    turn.statements
      .filter(({ what }) => what === "altered" || (what === "sets-option" && !isRetested))
      .map(({ sentence }) => sentence),
  );
  // "I tried the nightly. It works."
  let retest: Statement["build"] = null;
  return turn.statements.map((statement): Said => {
    const { what, stance, otherSolver, version, sentence } = statement;
    if (what === "retested" && stance === "asserted")
      retest = buildOf(statement, baseline) ?? (version === null ? "newest" : null);
    if (!OUTCOMES.includes(what)) return statement;
    const isElsewhere = otherSolver !== null && version === null;
    const limit = whole ?? (isElsewhere ? "other-solver" : altered.has(sentence) ? "altered" : undefined);
    const build = buildOf(statement, baseline) ?? (version === null ? retest : null);
    const isMended =
      what === "got" && stance === "asserted" && build === "newest" && baseline.wanted.includes(statement.value);
    return { ...statement, build, ...(limit && { limit }), ...(isMended && { what: "works" }) };
  });
}
