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
const rowSchema = z.looseObject({
  number: z.int(),
  title: z.string(),
  reproduction: z
    .looseObject({
      verdict: z.enum(VERDICTS),
      fixedBy: changeSchema,
      introducedBy: changeSchema,
      span: z.tuple([z.int(), z.int()]).optional(),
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

const worthOf = (row: Row): number[] => {
  const { verdict, span: [before, after] = [0, Infinity] } = row.reproduction ?? {};
  const { length } = endsOf(row);
  const isSettled = verdict === "reproduces" || verdict === "fixed";
  return [verdict === "reproduces", verdict === "changed", isSettled, verdict, length > 0, length === 1]
    .map((holds) => Number(Boolean(holds)))
    .concat(before - after);
};

/**
 * The most informative of the shards' rows on one issue. A bug that any shard saw on today's build is not fixed, and
 * a change is not the last if another shard has seen the old behaviour since.
 */
function bestOf<T extends { row: Row }>(offers: readonly T[]): T[] {
  const spanOf = ({ row }: T): [number, number] => row.reproduction?.span ?? [0, Infinity];
  const [latest] = offers.toSorted((a, b) => spanOf(b)[0] - spanOf(a)[0]);
  const lastOld = latest ? spanOf(latest)[0] : 0;
  const byWorth = (a: T, b: T): number =>
    worthOf(b.row)
      .map((worth, place) => worth - (worthOf(a.row)[place] ?? 0))
      .find(Boolean) ?? 0;
  const isOutdated = (offer: T): boolean =>
    spanOf(offer)[1] <= lastOld && offer.row.reproduction?.verdict === latest?.row.reproduction?.verdict;
  return offers
    .filter((offer) => !isOutdated(offer))
    .sort(byWorth)
    .slice(0, 1);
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
  const offered = results.flatMap(({ issues, flags }) => issues.map((row) => ({ row, flags })));
  const best = [...groupBy(offered, ({ row }) => row.number).values()]
    .flatMap(bestOf)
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
