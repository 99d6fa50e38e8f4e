// The corpus between runs: in the state, and as corpus.json, by which the shards' are joined.
import { join } from "node:path";
import { z } from "zod";
import type { Database } from "../../store/database.js";
import { Progress } from "../../store/progress.js";
import { groupBy } from "../../support/collections.js";
import { UsageError } from "../../support/errors.js";
import { writeTextFile } from "../../support/text-file.js";
import { validate } from "../../support/validation.js";

export const CORPUS_FILE = "corpus.json";
export const MOST_ENTRIES = 4000;

const inputSchema = z.object({
  text: z.string(),
  options: z.array(z.string().regex(/^[\w.-]+=[\w.+-]+$/)),
  isCrashOnly: z.boolean().optional(),
  /** It is kept for the code that it reaches before it times out. */
  isSlow: z.boolean().optional(),
  /** Of the run that found it. */
  seed: z.int(),
  /** In how many runs in a row it has failed or timed out. */
  misses: z.int().optional(),
});

const fileSchema = z.object({
  version: z.literal(1),
  /** The project and its solver, and the signal under which these inputs were new. */
  scope: z.string(),
  signal: z.string(),
  /** The most useful first. */
  inputs: z.array(inputSchema),
});

export type StoredInput = z.infer<typeof inputSchema>;
export type CorpusFile = z.infer<typeof fileSchema>;
type Shelf = Pick<CorpusFile, "scope" | "signal">;

export function corpusFrom(value: unknown, name: string): CorpusFile {
  return validate(
    fileSchema,
    value,
    (at) => new UsageError(`${name} is wrong at ${at}`, `Give the ${CORPUS_FILE} that fuzz wrote.`),
  );
}

export function loadCorpus(db: Database, { scope, signal }: Shelf): Promise<StoredInput[]> {
  return new Progress(db, scope).get<StoredInput[]>(`corpus of ${signal}`, []);
}

export function saveCorpus(db: Database, { scope, signal }: Shelf, inputs: readonly StoredInput[]): Promise<void> {
  return new Progress(db, scope).set(`corpus of ${signal}`, inputs);
}

export function writeCorpus(folder: string, corpus: Omit<CorpusFile, "version">): void {
  writeTextFile(join(folder, CORPUS_FILE), JSON.stringify({ version: 1, ...corpus }));
}

/** Each list's best first, in turn, so that the cap takes from all alike. The next run drops what is redundant. */
export function joined(lists: readonly (readonly StoredInput[])[]): StoredInput[] {
  const ranked = lists.flatMap((list) => list.map((input, rank) => ({ input, rank }))).sort((a, b) => a.rank - b.rank);
  const same = groupBy(ranked, ({ input }) => JSON.stringify([input.text, input.options]));
  return [...same.values()].flatMap(([first]) => first?.input ?? []).slice(0, MOST_ENTRIES);
}

/** Takes the shards' corpora into the state and into one file in `out`. They are of one run, and so of one shelf. */
export async function joinCorpora(
  db: Database,
  [first, ...others]: readonly [CorpusFile, ...CorpusFile[]],
  out: string,
): Promise<void> {
  const inputs = joined([first, ...others].map((file) => file.inputs));
  await saveCorpus(db, first, inputs);
  writeCorpus(out, { ...first, inputs });
}
