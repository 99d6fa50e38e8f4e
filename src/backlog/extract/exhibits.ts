// Gives each script of a post the runs and the words that are about it.
import type { Piece } from "./layout.js";
import { readClaims, speakerIn } from "./claims.js";
import { definite, type Definite } from "./outcome.js";
import type { Script } from "./scripts.js";
import type { Run } from "./solvers.js";
import { optionsInClause } from "./stated-options.js";

export interface Exhibit {
  script: Script;
  name: string | null;
  /** The words that lead up to it. */
  introduction: string;
  /** All the words about it, the introduction included. */
  words: string;
  runs: Run[];
  /** Answers that are pasted as the output to expect. */
  wanted: Definite[];
}

interface Placed {
  at: number;
  block: number;
  exhibit: Exhibit;
}

function stem(name: string | null): string | undefined {
  return name?.toLowerCase().replace(/(?:\.(?:smt2?|txt|gz|zip)){1,3}$/, "");
}

/** The text without its last sentence, and that sentence. */
function splitLast(text: string): [string, string] {
  const trimmed = text.trimEnd();
  const start = Math.max(trimmed.lastIndexOf("\n"), trimmed.lastIndexOf(". ")) + 1;
  return [trimmed.slice(0, start), trimmed.slice(start)];
}

function placeScripts(pieces: readonly Piece[]): Placed[] {
  const scripts = pieces.flatMap((piece, at) => (piece.kind === "script" ? { ...piece, at } : []));
  // Beside a whole script, lines that ask nothing are quoted from it or meant to be added to it.
  const hasWhole = scripts.some(({ script }) => script.asks);
  const exhibits = new Map<string, Exhibit>();
  return scripts
    .filter(({ script, name }) => script.asks || name !== null || !hasWhole)
    .map(({ script, name, at, block }) => {
      const exhibit = exhibits.get(script.identity) ?? {
        script,
        name,
        introduction: "",
        words: "",
        runs: [],
        wanted: [],
      };
      exhibit.name ??= name;
      exhibits.set(script.identity, exhibit);
      return { at, block, exhibit };
    });
}

/** Output with no command is described by the sentence before it. */
function addRun(exhibit: Exhibit, run: Run, before: Piece | undefined, programs: readonly string[]): void {
  const lead = run.options === null && before?.kind === "words" ? splitLast(before.text)[1].slice(-300) : "";
  const [first, ...more] = run.outcome.answers;
  const answer = more.length === 0 ? definite(first) : null;
  if (first && /\b(?:expect\w*|should)\b/i.test(lead) && readClaims(lead, programs).expected.size === 0) {
    if (answer) exhibit.wanted.push(answer);
  } else if (lead)
    exhibit.runs.push({ ...run, program: speakerIn(lead, programs), options: optionsInClause(lead, programs) });
  else exhibit.runs.push(run);
}

export function exhibitsOf(pieces: readonly Piece[], programs: readonly string[]): Exhibit[] {
  const placed = placeScripts(pieces);
  const exhibits = [...new Set(placed.map(({ exhibit }) => exhibit))];
  const runs = pieces.flatMap((piece, at) => (piece.kind === "run" ? { ...piece, at } : []));
  const files = new Set(runs.flatMap(({ run }) => stem(run.file) ?? []));
  const runsComeFirst = (runs[0]?.at ?? 0) < (placed[0]?.at ?? 0) && (runs.at(-1)?.at ?? 0) < (placed.at(-1)?.at ?? 0);

  const nearest = (candidates: Placed[], at: number, looksAhead: boolean): Placed | undefined => {
    const [previous, next] = [candidates.findLast((one) => one.at < at), candidates.find((one) => one.at > at)];
    return looksAhead ? (next ?? previous) : (previous ?? next);
  };

  for (const { run, at, block } of runs) {
    const named = placed.filter(({ exhibit }) => run.file !== null && stem(exhibit.name) === stem(run.file));
    const unclaimed = placed.filter(({ exhibit }) => run.file === null || !files.has(stem(exhibit.name) ?? ""));
    // With more files run than scripts shown, nothing says which of them a script is.
    const candidates = named.length > 0 ? named : run.file !== null && files.size > exhibits.length ? [] : unclaimed;
    const inBlock = candidates.filter((one) => one.block === block);
    const owner = nearest(inBlock.length > 0 ? inBlock : candidates, at, runsComeFirst);
    if (owner) addRun(owner.exhibit, run, pieces[at - 1], programs);
  }

  pieces.forEach((piece, at) => {
    if (piece.kind !== "words") return;
    const previous = nearest(placed, at, false)?.exhibit;
    const following = pieces[at + 1];
    const next = placed.find((one) => one.at === at + 1 || (one.at > at && one.block === following?.block))?.exhibit;
    const [rest, last] = next ? splitLast(piece.text) : [piece.text, ""];
    if (previous) previous.words += `${rest}\n`;
    if (next) Object.assign(next, { introduction: next.introduction || last, words: `${next.words}${last}\n` });
  });
  return exhibits;
}
