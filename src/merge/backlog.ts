// Joins what the shards of a bisection saw. It publishes nothing: the next plain run does that, from the joined history.
import { z } from "zod";
import { PLAN_VERSION, type Plan } from "../github/plan.js";
import { shortHash } from "../history/answer.js";
import { HISTORY_FILE, historyText, type HistoryFile } from "../history/file.js";
import { VERDICTS, type Verdict } from "../issues/rerun/verdict.js";
import type { JobFiles } from "../report/job-files.js";
import { bullets, counted, paragraphs, plain, table, withCode } from "../report/markdown.js";
import { groupBy, unique } from "../support/collections.js";
import { timestamp } from "../support/time.js";

const ROWS_SHOWN = 200;

const hash = z.string().regex(/^[0-9a-f]{40,64}$/);
const changeSchema = z.union([z.object({ commit: hash }), z.object({ range: z.tuple([hash, hash]) })]).nullish();
const claimSchema = z.looseObject({
  fixedBy: changeSchema,
  introducedBy: changeSchema,
  heights: z.tuple([z.int(), z.int()]).optional(),
});
const rowSchema = z.looseObject({
  number: z.int(),
  title: z.string(),
  reproduction: claimSchema
    .extend({
      verdict: z.enum(VERDICTS),
      reproducers: z.array(claimSchema.extend({ input: z.string().optional() })).optional(),
    })
    .nullable(),
});

export const backlogResultSchema = z.looseObject({
  repository: z.string(),
  revision: z.string().nullable(),
  shard: z.object({ index: z.int().min(1), count: z.int().min(1).max(9999) }).nullish(),
  notes: z.array(z.string()),
  issues: z.array(rowSchema),
  flags: z.array(z.looseObject({ number: z.int() })),
});

export type BacklogResult = z.infer<typeof backlogResultSchema>;
type Row = z.infer<typeof rowSchema>;

export interface ShardResult {
  result: BacklogResult;
  /** A history.json lies beside it. */
  hasHistory: boolean;
}

const changeIn = ({ reproduction }: Row): z.infer<typeof changeSchema> =>
  reproduction?.fixedBy ?? reproduction?.introducedBy;
const endsOf = (row: Row): string[] => {
  const change = changeIn(row);
  return change ? ("commit" in change ? [change.commit] : change.range) : [];
};

/** A bug that any shard saw on today's build is not fixed, whatever the others saw. */
function worthOf(row: Row): number[] {
  const { verdict, heights: [before, after] = [0, Infinity] } = row.reproduction ?? {};
  const { length } = endsOf(row);
  const isSettled = verdict === "reproduces" || verdict === "fixed";
  return [verdict === "reproduces", verdict === "changed", isSettled, verdict, length > 0, length === 1]
    .map((holds) => Number(Boolean(holds)))
    .concat(before - after);
}

function byWorth(a: Row, b: Row): number {
  const other = worthOf(a);
  return (
    worthOf(b)
      .map((worth, place) => worth - (other[place] ?? 0))
      .find(Boolean) ?? 0
  );
}

/** A shard knows only its own runs. Its commits are dropped if another run may have seen the old behaviour since. */
function heldAgainst(row: Row, runsOf: ReadonlyMap<string, HistoryFile["runs"]>): Row {
  const { reproduction } = row;
  const { reproducers = [] } = reproduction ?? {};
  const isUndone = reproducers.some(({ input = "", fixedBy, heights }) => {
    const runs = runsOf.get(input) ?? [];
    const sightOf = ({ run: { build } }: (typeof runs)[number]): string => [build.optimisation, build.detectors].join();
    const able = new Set(runs.filter(({ run }) => run.result === "shows").map(sightOf));
    const isOld = (one: (typeof runs)[number]): boolean => {
      const { result, reason } = one.run;
      return fixedBy
        ? result === "shows" || reason === "other-failure"
        : (result === "clean" || reason === "blind") && able.has(sightOf(one));
    };
    return heights && runs.some((one) => isOld(one) && (one.run.height ?? 0) >= heights[1]);
  });
  if (!reproduction || !isUndone) return row;
  const none = { fixedBy: null, introducedBy: null, heights: undefined };
  return {
    ...row,
    reproduction: { ...reproduction, ...none, reproducers: reproducers.map((one) => ({ ...one, ...none })) },
  };
}

export function missingFromBacklog(shards: readonly ShardResult[]): string[] {
  const count = Math.max(0, ...shards.map(({ result }) => result.shard?.count ?? 0));
  return Array.from({ length: count }, (_, index) => index + 1).flatMap((index) => {
    const found = shards.filter(({ result: { shard } }) => shard?.index === index && shard.count === count);
    if (found.some(({ hasHistory }) => hasHistory)) return [];
    return `Shard ${index}/${count} of backlog left no ${found.length > 0 ? HISTORY_FILE : "result"}.`;
  });
}

function reportOf(
  { issues, notes }: BacklogResult,
  history: HistoryFile | undefined,
  problems: readonly string[],
): string {
  const named = issues.filter(changeIn);
  const rows = named
    .slice(0, ROWS_SHOWN)
    .map((row) => [
      plain(`#${row.number} ${row.title}`, 100),
      row.reproduction?.fixedBy ? "fixed" : "introduced",
      endsOf(row).map(shortHash).join(" to "),
    ]);
  const countOf = (wanted: Verdict): number =>
    issues.filter(({ reproduction }) => reproduction?.verdict === wanted).length;
  return `${paragraphs(
    "# Bisection",
    problems.length > 0 && bullets(problems.map((problem) => `**Incomplete.** ${withCode(problem, 1000)}`)),
    `Of ${counted(issues.length, "issue")}, ${countOf("fixed")} fixed and ${countOf("reproduces")} still failing; ${named.length} with a commit or a range.`,
    history && `Known so far: ${historyText(history)}.`,
    rows.length > 0 && table(["Issue", "Bug", "By"], rows),
    named.length > rows.length && "The rest are in result.json.",
    notes.length > 0 && bullets(notes.map((note) => withCode(note, 1000))),
  )}\n`;
}

export function joinBacklogs(
  results: readonly [BacklogResult, ...BacklogResult[]],
  history: HistoryFile | undefined,
  problems: readonly string[],
): JobFiles {
  const runsOf = groupBy(history?.runs ?? [], ({ input }) => input);
  const offered = results.flatMap(({ issues, flags }) =>
    issues.map((row) => ({ row: heldAgainst(row, runsOf), flags })),
  );
  const best = [...groupBy(offered, ({ row }) => row.number).values()]
    .flatMap((same) => same.sort((a, b) => byWorth(a.row, b.row)).slice(0, 1))
    .sort((a, b) => a.row.number - b.row.number);
  const result = {
    ...results[0],
    shard: undefined,
    notes: unique(results.flatMap(({ notes }) => notes)),
    issues: best.map(({ row }) => row),
    flags: best.flatMap(({ row, flags }) => flags.filter(({ number }) => number === row.number)),
    error: problems.length > 0 ? problems.join("\n") : undefined,
  };
  const report = reportOf(result, history, problems);
  const noop = "a bisection publishes nothing; the next backlog run reports what it learnt";
  const { repository } = result;
  const plan: Plan = {
    version: PLAN_VERSION,
    repository,
    job: "backlog",
    madeAt: timestamp(Date.now()),
    noop,
    writes: [],
  };
  return { result, report, summary: report, plan };
}
