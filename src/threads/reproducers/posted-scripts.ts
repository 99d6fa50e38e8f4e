// Gives each script of a post the runs and the words that are about it.
import { opposite, type Definite } from "../../smtlib/responses.js";
import { groupBy, unique } from "../../support/collections.js";
import { sentencesOf } from "../sentences.js";
import { readClaims, speakerIn } from "./claims.js";
import type { Piece } from "./layout.js";
import { rejectsOutput } from "./mentions.js";
import { definite } from "./outcome.js";
import type { Script } from "./scripts.js";
import type { ReportedRun } from "./solvers.js";
import { optionsInClause } from "./stated-options.js";
import { says } from "./wording.js";

export interface PostedScript {
  script: Script;
  name: string | null;
  /** The words that lead up to it. */
  introduction: string;
  /** The sentence after it. */
  sequel: string;
  /** All the words about it, the introduction included. */
  words: string;
  runs: ReportedRun[];
  /** Answers that are pasted as the output to expect, or whose opposite is pasted and called wrong. */
  wanted: Definite[];
  /** The values that are pasted as the output to expect. */
  wantedValues: string[];
}

interface Placed {
  at: number;
  block: number;
  posted: PostedScript;
}

const TURNS = ["\n", ". ", "! ", ", while ", ", whereas ", ", but ", ", then ", ", yet ", ", however"];

function stem(name: string | null): string | undefined {
  return name?.toLowerCase().replace(/(?:\.(?:smt2?|sy|cnf|txt|gz|zip)){1,3}$/, "");
}

/** The text without its last sentence or contrasting clause, and that part. */
function splitLast(text: string): [string, string] {
  const trimmed = text.trimEnd();
  const start = Math.max(...TURNS.map((mark) => trimmed.lastIndexOf(mark))) + 1;
  return [trimmed.slice(0, start), trimmed.slice(start)];
}

function isCalledFile(before: Piece | undefined): boolean {
  return before?.kind === "words" && says(splitLast(before.text)[1], "calls-it-a-file");
}

function placeScripts(pieces: readonly Piece[]): Placed[] {
  const scripts = pieces.flatMap((piece, at) => (piece.kind === "script" ? { ...piece, at } : []));
  // Beside a whole script, lines that ask nothing are quoted from it or meant to be added to it.
  const hasWhole = scripts.some(({ script }) => script.asks);
  const offered = new Map<string, PostedScript>();
  return scripts
    .filter(
      ({ script, name, at }) =>
        script.asks || name !== null || (!hasWhole && (!script.onlySets || isCalledFile(pieces[at - 1]))),
    )
    .map(({ script, name, at, block }) => {
      const posted = offered.get(script.identity) ?? {
        script,
        name,
        introduction: "",
        sequel: "",
        words: script.note,
        runs: [],
        wanted: [],
        wantedValues: [],
      };
      posted.name ??= name;
      offered.set(script.identity, posted);
      return { at, block, posted };
    });
}

/** Output with no command is described by the sentence before it. */
function addRun(
  posted: PostedScript,
  run: ReportedRun,
  before: string,
  after: string,
  programs: readonly string[],
): void {
  const lead = run.options === null ? splitLast(before)[1].slice(-300) : "";
  const [first, ...more] = run.outcome.answers;
  const answer = more.length === 0 ? definite(first) : null;
  // After a model, "this is wrong" is about the model.
  if (answer && !run.outcome.hasModel && rejectsOutput(after)) posted.wanted.push(opposite(answer));
  if ((first ?? run.outcome.values[0]) && says(lead, "expectation") && readClaims(lead, programs).expected.size === 0) {
    if (answer && run.outcome.values.length === 0) posted.wanted.push(answer);
    posted.wantedValues = run.outcome.values;
  } else if (lead)
    posted.runs.push({
      ...run,
      program: speakerIn(lead, programs),
      options: optionsInClause(lead, programs, posted.script.text),
    });
  else posted.runs.push(run);
}

/** The scripts before and after a piece. `sorted` is in the post's order. */
function neighbours(sorted: readonly Placed[], at: number): [Placed | undefined, Placed | undefined] {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle]?.at ?? 0) < at) low = middle + 1;
    else high = middle;
  }
  return [sorted[low - 1], sorted[low]];
}

function shareRuns(pieces: readonly Piece[], placed: Placed[], scriptCount: number, programs: readonly string[]): void {
  const runs = pieces.flatMap((piece, at) => (piece.kind === "run" ? { ...piece, at } : []));
  const files = new Set(runs.flatMap(({ run }) => stem(run.file) ?? []));
  const runsComeFirst = (runs[0]?.at ?? 0) < (placed[0]?.at ?? 0) && (runs.at(-1)?.at ?? 0) < (placed.at(-1)?.at ?? 0);
  const byName = groupBy(placed, ({ posted }) => stem(posted.name));
  // With more files run than scripts shown, nothing says which of them a nameless script is.
  const unclaimed = files.size > scriptCount ? [] : placed.filter(({ posted }) => !files.has(stem(posted.name) ?? ""));

  const wordsAt = (at: number): string => (pieces[at]?.kind === "words" ? pieces[at].text : "");
  for (const { run, lead, at, block } of runs) {
    const around = neighbours(run.file === null ? placed : (byName.get(stem(run.file)) ?? unclaimed), at);
    if (runsComeFirst) around.reverse();
    const owner = around.find((one) => one?.block === block) ?? around[0] ?? around[1];
    if (owner) addRun(owner.posted, run, lead ?? wordsAt(at - 1), wordsAt(at + 1), programs);
  }
}

function shareWords(pieces: readonly Piece[], placed: Placed[]): void {
  pieces.forEach((piece, at) => {
    if (piece.kind !== "words") return;
    const [before, after] = neighbours(placed, at);
    const previous = (before ?? after)?.posted;
    const next = after?.block === pieces[at + 1]?.block ? after?.posted : undefined;
    const [rest, last] = next ? splitLast(piece.text) : [piece.text, ""];
    if (previous) previous.words += previous === next ? rest : `${rest}\n`;
    if (previous && before?.at === at - 1) previous.sequel ||= sentencesOf(rest)[0]?.text ?? "";
    if (!next) return;
    next.introduction ||= last;
    next.words += `${last}\n`;
  });
}

export function postedScriptsOf(pieces: readonly Piece[], programs: readonly string[]): PostedScript[] {
  const placed = placeScripts(pieces);
  const offered = unique(placed.map(({ posted }) => posted));
  shareRuns(pieces, placed, offered.length, programs);
  shareWords(pieces, placed);
  return offered;
}
