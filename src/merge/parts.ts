// Finds and reads the files that jobs left in their output folders.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { isFile } from "../builds/workspace.js";
import { PRIVATE_FOLDER } from "../findings/conclusion.js";
import { checkResultSchema, type CheckResult } from "../findings/finding.js";
import { CORPUS_FILE, corpusFrom, type CorpusFile } from "../fuzz/guidance/stored.js";
import { HISTORY_FILE, historyFrom, type HistoryFile } from "../history/file.js";
import { unique } from "../support/collections.js";
import { UsageError } from "../support/errors.js";
import { readJsonFile } from "../support/text-file.js";
import { validate } from "../support/validation.js";
import { backlogResultSchema, type ShardResult } from "./backlog.js";

const RESULT_FILE = "result.json";

export interface Parts {
  checks: CheckResult[];
  backlogs: ShardResult[];
  histories: HistoryFile[];
  corpora: CorpusFile[];
  /** One for each file that cannot be read. */
  errors: UsageError[];
}

function filesUnder(path: string): string[] {
  if (isFile(path)) return [resolve(path)];
  const names = existsSync(path) ? readdirSync(path, { recursive: true, encoding: "utf8" }) : [];
  return names
    .filter((name) => [RESULT_FILE, HISTORY_FILE].includes(basename(name)) && !name.includes(PRIVATE_FOLDER))
    .map((name) => resolve(path, name));
}

/** A file that is given by itself may have any name, so it is also known by its fields. */
function add(parts: Parts, path: string): void {
  const value = readJsonFile(path, basename(path) === RESULT_FILE ? "the result" : "the file");
  const has = (field: string): boolean => typeof value === "object" && value !== null && field in value;
  const wrong = (at: string): Error =>
    new UsageError(`${path} is wrong at ${at}`, "Give the output folders of checks, or of `backlog --bisect`.");
  if (basename(path) === HISTORY_FILE || has("builds") || has("runs")) parts.histories.push(historyFrom(value, path));
  else if (has("issues")) {
    const hasHistory = isFile(join(dirname(path), HISTORY_FILE));
    parts.backlogs.push({ result: validate(backlogResultSchema, value, wrong), hasHistory });
  } else {
    parts.checks.push(validate(checkResultSchema, value, wrong));
    const corpus = join(dirname(path), CORPUS_FILE);
    if (isFile(corpus)) parts.corpora.push(corpusFrom(readJsonFile(corpus, "the corpus"), corpus));
  }
}

/** An earlier merge's result in `out` is no part. Its history is one, or the new file might hold less than the old. */
export function readParts(operands: readonly string[], out: string): Parts {
  const parts: Parts = { checks: [], backlogs: [], histories: [], corpora: [], errors: [] };
  const given = operands.flatMap(filesUnder).filter((path) => path !== join(out, RESULT_FILE));
  const isReplaced = given.some((path) => basename(path) !== RESULT_FILE);
  const paths = unique([...given, ...(isReplaced ? filesUnder(join(out, HISTORY_FILE)) : [])]);
  for (const path of paths.sort()) {
    try {
      add(parts, path);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      parts.errors.push(error);
    }
  }
  return parts;
}
