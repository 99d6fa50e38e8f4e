// Reads and writes history.json. It passes between machines and through users' hands, so it is checked and capped.
import { join } from "node:path";
import { z } from "zod";
import { counted } from "../report/markdown.js";
import type { Database } from "../store/database.js";
import { compareText, groupBy } from "../support/collections.js";
import { UsageError } from "../support/errors.js";
import { writeTextFile } from "../support/text-file.js";
import { validate } from "../support/validation.js";
import { HISTORY_FILE, HistoryStore, historySchema, type HistoryFile } from "./store.js";

export const MOST_HISTORY_BYTES = 200 * 1024 * 1024;

// The parts of a run that later jobs look into.
const failure = z.object({
  kind: z.string(),
  condition: z.string(),
  frames: z.array(z.object({ file: z.string() })),
});
const details = z.object({ transcript: z.string().optional(), failures: z.array(failure).optional() });
// Times are compared as text, so all must be in UTC.
const time = z.iso.datetime();
const detailsSchema = z.object({
  builds: z.array(z.object({ madeAt: time })),
  runs: z.array(z.object({ ranAt: time, run: details })),
});

/** `name` says in errors where the value is from. */
export function historyFrom(value: unknown, name: string): HistoryFile {
  const version = z.object({ version: z.int() }).safeParse(value).data?.version ?? 0;
  const known = historySchema.shape.version.value;
  if (version > known)
    throw new UsageError(`${name} has format ${version}, and this solverbot reads ${known}`, "Upgrade solverbot.");
  const wrong = (problem: string): Error =>
    new UsageError(`${name} is wrong at ${problem}`, `Give the ${HISTORY_FILE} that a run with --bisect wrote.`);
  const history = validate(historySchema, value, wrong);
  validate(detailsSchema, value, wrong);
  return history;
}

/** Leaves out the reproducers that were run longest ago. Those of open issues are run on each new commit. */
export function cappedHistory(history: HistoryFile, mostBytes = MOST_HISTORY_BYTES): HistoryFile {
  const sizeOf = (value: object): number => Buffer.byteLength(JSON.stringify(value));
  const inputs = [...groupBy(history.runs, ({ input }) => input).values()].map((runs) => ({
    runs,
    lastRun: runs.reduce((last, { ranAt }) => (ranAt > last ? ranAt : last), ""),
  }));
  let room = mostBytes - sizeOf({ ...history, runs: [] });
  const kept = inputs
    .sort((a, b) => compareText(b.lastRun, a.lastRun))
    .filter(({ runs }) => (room -= sizeOf(runs)) >= 0);
  return { ...history, runs: kept.flatMap(({ runs }) => runs) };
}

/** Gives the file's path. */
export function writeHistory(folder: string, history: HistoryFile): string {
  const path = join(folder, HISTORY_FILE);
  writeTextFile(path, JSON.stringify(cappedHistory(history)));
  return path;
}

/** Takes these into the state, and gives all that it holds then. */
export async function joinHistories(db: Database, histories: readonly HistoryFile[]): Promise<HistoryFile> {
  const store = await HistoryStore.open(db);
  for (const history of histories) await store.import(history);
  // Opening drops what has expired, which an old file brings back.
  return (await HistoryStore.open(db)).export();
}

export function historyText({ builds, runs }: HistoryFile): string {
  const inputs = new Set(runs.map(({ input }) => input));
  return `${counted(runs.length, "run")} of ${counted(inputs.size, "reproducer")}, and ${counted(builds.length, "old build")}`;
}
