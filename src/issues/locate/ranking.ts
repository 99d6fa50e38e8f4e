// Weighs the evidence. A file's score is a sum of log-odds, so the scores of all files give each a probability.
import type { FileKind } from "../../git/file-kind.js";
import type { SourceFile } from "../../git/source-index.js";
import { compareText } from "../../support/collections.js";
import type { PastChanges } from "./past.js";
import type { Reason, Signal } from "./signal.js";
import type { TracedFiles } from "./trace.js";

/** The signals that a maintainer can check at a glance. Reasons are given in the order of these tables. */
const DIRECT = { trace: 4, guilty: 6, coverage: 8, path: 4, definition: 2.5, earlierFix: 3 };
const WEIGHTS = { ...DIRECT, option: 1, component: 2, fileName: 3, phrases: 3.5, words: 5.5, commits: 2 };
const PRIOR = { churn: 1.2, size: 0.35, declarations: -2, bystander: -2 };
const KIND_PRIOR: Record<FileKind, number> = { code: 0, example: -1, test: -2, vendored: -2, build: -4, document: -5 };

type SignalName = keyof typeof WEIGHTS;

export interface Signals {
  signals: Record<SignalName, Signal>;
  trace: TracedFiles;
  mayHold: (file: SourceFile) => boolean;
  /** How likely a file is before the issue is read. */
  prior: (file: SourceFile) => number;
}

const FILES_LISTED = 5;
const STRONG_PROBABILITY = 0.7;
/** The least strength at which a signal is given as a reason. */
const NOTEWORTHY = 0.25;
const REASONS_GIVEN = 2;

export interface SuspectFile extends Reason {
  path: string;
  /** Sure enough to show to maintainers. */
  isStrong: boolean;
}

/** Headers whose code is in a file beside them. */
function declarationsAmong(files: readonly SourceFile[]): (file: SourceFile) => boolean {
  const implemented = new Set(
    files.flatMap(({ path }) => /^(.*)(?:\.c(?:c|pp|xx)?|_(?:impl|def)\.h)$/.exec(path)?.[1] ?? []),
  );
  return ({ path }) => implemented.has(/^(.*)\.h(?:h|pp|xx)?$/.exec(path)?.[1] ?? "");
}

export function priorsOf(files: readonly SourceFile[], past: PastChanges): number[] {
  const onlyDeclares = declarationsAmong(files);
  return files.map(
    (file) =>
      KIND_PRIOR[file.kind] +
      PRIOR.churn * past.churn(file) +
      PRIOR.size * Math.log1p(file.lines) +
      (onlyDeclares(file) ? PRIOR.declarations : 0),
  );
}

const NAMES = Object.keys(WEIGHTS) as SignalName[];

function suspectOf(file: SourceFile, probability: number, signals: Record<SignalName, Signal>): SuspectFile {
  const present = NAMES.filter((name) => signals[name].strength(file) > 0);
  const noteworthy = present.filter((name) => signals[name].strength(file) >= NOTEWORTHY);
  const direct = noteworthy.filter((name) => name in DIRECT);
  const given = [direct, noteworthy].find((names) => names.length > 0) ?? present;
  const explanations = given.slice(0, REASONS_GIVEN).map((name) => signals[name].explain(file));
  const line = explanations.find((explanation) => explanation.line)?.line;
  return {
    path: file.path,
    ...(line && { line }),
    reason: explanations.map(({ reason }) => reason).join(". "),
    isStrong: probability >= STRONG_PROBABILITY && direct.length > 0,
  };
}

/** The likeliest files among those with any evidence, best first. */
export function rankFiles(files: readonly SourceFile[], { signals, trace, prior, mayHold }: Signals): SuspectFile[] {
  const weighted = NAMES.map((name) => ({ signal: signals[name], weight: WEIGHTS[name] }));
  const scored = files.filter(mayHold).map((file) => {
    let evidence = 0;
    for (const { signal, weight } of weighted) evidence += weight * signal.strength(file);
    return {
      file,
      evidence,
      odds: Math.exp(evidence + prior(file) + (trace.bystanders.has(file) ? PRIOR.bystander : 0)),
    };
  });
  const total = scored.reduce((sum, { odds }) => sum + odds, 0);
  return scored
    .filter(({ evidence }) => evidence > 0)
    .sort((a, b) => b.odds - a.odds || compareText(a.file.path, b.file.path))
    .slice(0, FILES_LISTED)
    .map(({ file, odds }) => suspectOf(file, odds / total, signals));
}
