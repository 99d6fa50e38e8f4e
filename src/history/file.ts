// Reads and writes history.json. It passes between machines and through users' hands, so it is checked and capped.
import { join } from "node:path";
import { z } from "zod";
import { commitOfBuild, type StoredRun } from "../evidence/readings.js";
import { Evidence } from "../evidence/table.js";
import { counted } from "../report/markdown.js";
import type { Database } from "../store/database.js";
import { compareText, groupBy, unique } from "../support/collections.js";
import { UsageError } from "../support/errors.js";
import { writeTextFile } from "../support/text-file.js";
import { validate } from "../support/validation.js";
import { BuildLog, buildRecordSchema, hashSchema } from "./store.js";

export const HISTORY_FILE = "history.json";
export const MOST_HISTORY_BYTES = 200 * 1024 * 1024;
const SAME_BUILD_MS = 3600 * 1000;

const text = z.string().optional();
const failureSchema = z.looseObject({
  kind: z.string(),
  condition: z.string(),
  frames: z.array(z.looseObject({ file: z.string() })),
});
const runSchema = z.looseObject({
  result: z.enum(["shows", "clean", "skip"]),
  detail: z.string(),
  attempts: z.int(),
  shown: z.int(),
  height: z.int().optional(),
  transcript: text,
  failures: z.array(failureSchema).optional(),
  build: z.looseObject({
    ...{ id: z.string(), name: z.string(), detectors: z.array(z.string()) },
    ...{ commit: hashSchema.optional(), kind: text, recipe: text, optimisation: text, settings: text },
  }),
});
const historySchema = z.object({
  version: z.literal(1),
  builds: z.array(buildRecordSchema),
  runs: z.array(
    z.object({
      ...{ input: z.string(), commit: hashSchema, kind: z.string() },
      ...{ ranAt: z.iso.datetime(), wasHead: z.int(), run: runSchema },
    }),
  ),
});

export type HistoryFile = z.infer<typeof historySchema>;

/** `name` says in errors where the value is from. */
export function historyFrom(value: unknown, name: string): HistoryFile {
  const version = z.object({ version: z.int() }).safeParse(value).data?.version ?? 0;
  const known = historySchema.shape.version.value;
  if (version > known)
    throw new UsageError(`${name} has format ${version}, and this solverbot reads ${known}`, "Upgrade solverbot.");
  const wrong = (problem: string): Error =>
    new UsageError(`${name} is wrong at ${problem}`, `Give the ${HISTORY_FILE} that a run with --bisect wrote.`);
  return validate(historySchema, value, wrong);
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

/** The runs on builds that we made of a commit. They hold on any machine. */
export async function exportHistory(db: Database): Promise<HistoryFile> {
  const evidence = await Evidence.of(db);
  const runs = (await evidence.load()).flatMap((input) =>
    evidence.runsOf(input).flatMap(({ ranAt, wasHead = false, ...run }) => {
      const [commit, kind] = [commitOfBuild(run.build), run.build.kind];
      return commit && kind ? { input, commit, kind, ranAt, wasHead: Number(wasHead), run } : [];
    }),
  );
  return { version: 1, builds: (await BuildLog.open(db)).builds, runs: runs as unknown as HistoryFile["runs"] };
}

/** An older file has no recipes in its runs. One that was made just after its revision was built has that build's. */
function runsIn({ builds, runs }: HistoryFile): [string, StoredRun][] {
  const built = new Map(builds.map((build) => [build.commit + build.kind, build]));
  return runs.map(({ input, commit, kind, ranAt, wasHead, run }) => {
    const { madeAt = "", recipe, problem } = built.get(commit + kind) ?? {};
    const age = Date.parse(ranAt) - Date.parse(madeAt);
    const isOfThatBuild = !run.build.kind && !wasHead && !problem && age >= 0 && age <= SAME_BUILD_MS;
    const build = { commit, kind, ...(isOfThatBuild && { recipe }), ...run.build };
    return [input, { ...run, build, ranAt, wasHead: wasHead > 0 } as StoredRun];
  });
}

/** Takes these into the state, and gives all that it holds then. Of two runs in one row, the more telling stays. */
export async function joinHistories(db: Database, histories: readonly HistoryFile[]): Promise<HistoryFile> {
  const [evidence, log] = [await Evidence.of(db), await BuildLog.open(db)];
  const weightOf = ({ shown, attempts, result, reason }: StoredRun): number =>
    (shown > 0 ? 1e9 : reason === "other-failure" ? 1e6 : result === "skip" ? 0 : 1e3) + attempts;
  for (const history of histories) {
    await evidence.load(unique(history.runs.map(({ input }) => input)));
    const built = new Set(log.builds.flatMap(({ commit, kind, problem }) => (problem ? [] : commit + kind)));
    await db.transaction(async () => {
      for (const [input, run] of runsIn(history)) {
        const own = evidence.runOn(input, run.build);
        if (!own || weightOf(own) < weightOf(run)) await evidence.add(input, run);
      }
      await log.put(history.builds.filter(({ commit, kind }) => !built.has(commit + kind)));
    });
  }
  return exportHistory(db);
}

export function historyText({ builds, runs }: HistoryFile): string {
  const inputs = new Set(runs.map(({ input }) => input));
  return `${counted(runs.length, "run")} of ${counted(inputs.size, "reproducer")}, and ${counted(builds.length, "old build")}`;
}
