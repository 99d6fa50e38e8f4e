import { extname } from "node:path/posix";
import type { Database } from "../store/database.js";
import { groupBy } from "../support/collections.js";
import { termsOfWord, wordsOf } from "../support/terms.js";
import { decodeCode } from "../support/text-file.js";
import { readThrough } from "./cache.js";
import type { Checkout } from "./checkout.js";
import { kindOf, type FileKind } from "./file-kind.js";
import { findLandmarks } from "./landmarks.js";
import { phrasesInSource } from "./phrases.js";
import { TermIndex } from "./term-index.js";

// Raise this when terms, phrases or landmarks are found in another way: cached summaries are then made anew.
const FORMAT = 1;
const FILES_PER_BATCH = 200;
// Longer files are tables or generated code, and their beginning says enough.
const LONGEST_TEXT = 600_000;

export interface SourceFile {
  /** Its place in `files`, and its document number in `terms` and `phrases`. */
  id: number;
  path: string;
  kind: FileKind;
  lines: number;
}

export interface Landmark {
  file: SourceFile;
  line: number;
}

export interface SourceIndex {
  files: readonly SourceFile[];
  terms: TermIndex;
  phrases: TermIndex;
  /** Where each name is defined, and each `assertionLandmark` stands. */
  landmarks: ReadonlyMap<string, readonly Landmark[]>;
  /** How many files this run had to read. The rest came from the state. */
  indexed: number;
  /** How many files the clone has no content for. They are known by their paths alone. */
  absent: number;
}

interface Summary {
  lines: number;
  terms: string[];
  /** How often each of `terms` occurs. */
  counts: number[];
  phrases: string[];
  landmarks: [string, number][];
}

interface TreeEntry {
  key: string;
  hash: string;
  path: string;
  kind: FileKind;
}

const NO_CONTENT: Summary = { lines: 0, terms: [], counts: [], phrases: [], landmarks: [] };

function summarise(path: string, bytes: Buffer): Summary {
  const text = decodeCode(bytes).slice(0, LONGEST_TEXT);
  const words = new Map<string, number>();
  for (const word of wordsOf(text)) words.set(word, (words.get(word) ?? 0) + 1);
  const terms = new Map<string, number>();
  for (const [word, count] of words) {
    for (const term of termsOfWord(word)) terms.set(term, (terms.get(term) ?? 0) + count);
  }
  return {
    lines: text.split("\n").length,
    terms: [...terms.keys()],
    counts: [...terms.values()],
    phrases: [...phrasesInSource(text, words.keys())],
    landmarks: kindOf(path) === "document" ? [] : [...findLandmarks(path, text)],
  };
}

function listEntries(checkout: Checkout): TreeEntry[] {
  return [...checkout.blobs].flatMap(([path, hash]) => {
    const kind = kindOf(path);
    return kind ? [{ key: `${FORMAT}/${hash}${extname(path)}`, hash, path, kind }] : [];
  });
}

/** Reads from git only the contents that the state holds no summary of. */
export async function loadSourceIndex(checkout: Checkout, db: Database): Promise<SourceIndex> {
  const pending = groupBy(listEntries(checkout), ({ key }) => key);
  const files: SourceFile[] = [];
  const landmarks = new Map<string, Landmark[]>();
  const index = { files, terms: new TermIndex(), phrases: new TermIndex(), landmarks, indexed: 0, absent: 0 };

  function add(key: string, summary: Summary): void {
    for (const { path, kind } of pending.get(key) ?? []) {
      const file = { id: files.length, path, kind, lines: summary.lines };
      files.push(file);
      index.terms.add(summary.terms, summary.counts);
      index.phrases.add(summary.phrases);
      for (const [name, line] of summary.landmarks) {
        const places = landmarks.get(name);
        if (places) places.push({ file, line });
        else landmarks.set(name, [{ file, line }]);
      }
    }
    pending.delete(key);
  }

  async function compute(keys: string[]): Promise<Map<string, Summary>> {
    const entries = keys.flatMap((key) => pending.get(key)?.[0] ?? []);
    const contents = await checkout.readBlobs(entries.map(({ hash }) => hash));
    const summaries = new Map<string, Summary>();
    for (const { key, hash, path } of entries) {
      const bytes = contents.get(hash);
      if (bytes) summaries.set(key, summarise(path, bytes));
    }
    index.indexed += summaries.size;
    return summaries;
  }

  await readThrough(db, { table: "source_files", keys: pending.keys(), batchSize: FILES_PER_BATCH, compute, use: add });
  index.absent = [...pending.values()].flat().length;
  for (const key of [...pending.keys()]) add(key, NO_CONTENT);
  return index;
}
