// The answers and values that a clause mentions, each with what the words around it make of it.
import { plainValue } from "../../smtlib/values.js";
import { ANSWERS, FRAMES, UNBOUNDED } from "../lexicon/runs.js";
import { finderOf, isA, type Match, type Word } from "../phrases.js";
import { hasCue, moodOf, partEnd } from "../stance.js";
import type { OptionWord } from "./option-words.js";
import { literalIn } from "./outcome.js";
import { sentencesIn, type WordedClause } from "./wording.js";

export interface Mention {
  /** An answer, or a `plainValue`. */
  value: string;
  isAnswer: boolean;
  /** A solver is said to give it. */
  isGiven: boolean;
  /** Null if the words do not say. */
  isRight: boolean | null;
  /** The words that tell who gave it, and under which options. */
  before: readonly OptionWord[];
  after: readonly OptionWord[];
}

type Frame = keyof typeof FRAMES;

interface Spot {
  start: number;
  end: number;
  value: string;
  isAnswer: boolean;
  /** What its own words say, as "refutes it" does. */
  frame?: Frame;
}

const MOST_GLUE = 8;
// A clause with more is pasted data.
const MOST_SPOTS = 12;
const DEFAULTS: OptionWord = { text: "#option", kind: "#option", options: [] };
const findAnswers = finderOf(ANSWERS);
const findFrames = finderOf(FRAMES, true);

const isSource = ({ kind }: Word): boolean => kind === "#solver" || kind === "#option";

/** Null if it is no literal. */
function valueOf({ text, kind, literal }: OptionWord): string | null {
  if (UNBOUNDED.includes(text)) return "oo";
  if (kind === "#number" || text === "true" || text === "false" || (kind === "#version" && /^\d+\.\d+$/.test(text)))
    return plainValue(text);
  return literal ?? (kind === "#option" ? literalIn(text.slice(text.indexOf("=") + 1)) : null);
}

function spotsIn({ words }: WordedClause): Spot[] {
  const phrased = findAnswers(words).map(({ key, start, end, isNegated }): Spot => {
    // "Finds no model" is an answer, and "does not find a model" is none.
    const isSat = key.endsWith("-sat") !== (isNegated || words.slice(start, end).some((word) => word.text === "no"));
    return {
      start,
      end,
      value: isSat ? "sat" : "unsat",
      isAnswer: true,
      frame: key.startsWith("is") ? "fact" : "given",
    };
  });
  const plain = words.flatMap((word, start): Spot[] => {
    const isAnswer = isA("answer", word) || word.text === "unknown";
    const value = isAnswer ? word.text : valueOf(word);
    return value === null ? [] : [{ start, end: start + 1, value, isAnswer }];
  });
  const spots: Spot[] = [];
  for (const spot of [...phrased, ...plain].sort((a, b) => a.start - b.start))
    if (spot.start >= (spots.at(-1)?.end ?? 0)) spots.push(spot);
  return spots;
}

/** Where the words about one answer end, and those about the next begin. */
function cutBetween(words: readonly Word[], frames: readonly Match<Frame>[], from: number, to: number): number {
  const between = words.slice(from, to).map(({ text }) => text);
  const contrast = frames.find(({ key, start }) => key === "contrast" && start >= from && start < to);
  const mark = between.includes(",") ? between.indexOf(",") : between.lastIndexOf("and");
  return contrast?.start ?? from + Math.max(0, mark);
}

/** A spot with the stretch of its clause that is about it. */
class Framed {
  readonly from: number;
  readonly to: number;
  /** How far the words that add nothing reach on either side. */
  readonly first: number;
  private readonly last: number;

  constructor(
    readonly spot: Spot,
    private readonly words: readonly Word[],
    private readonly frames: readonly Match<Frame>[],
    private readonly previous: Spot | undefined,
    private readonly next: Spot | undefined,
  ) {
    const { start, end, isAnswer } = spot;
    const contrasts = frames.flatMap((one) => (one.key === "contrast" ? one.start : []));
    this.from = previous
      ? cutBetween(words, frames, previous.end, start)
      : (contrasts.findLast((at) => at < start) ?? 0);
    this.to = next ? cutBetween(words, frames, end, next.start) : (contrasts.find((at) => at >= end) ?? words.length);
    // A value may have its variable's name before it.
    this.first = start - Number(!isAnswer && words[start - 1]?.text.length === 1 && !this.isGlue(start - 1));
    while (this.isGlue(this.first - 1) && start - this.first < MOST_GLUE) this.first--;
    for (this.last = end; this.isGlue(this.last) && this.last - end < MOST_GLUE;) this.last++;
  }

  has(key: Frame, holds: (match: Match<Frame>) => boolean): boolean {
    return this.frames.some((one) => one.key === key && holds(one));
  }

  /** Only glue stands between the frame and the spot. */
  leads(key: Frame): boolean {
    const isNear = ({ start, end }: Match<Frame>): boolean =>
      end >= this.first && end <= this.spot.start && start >= (this.previous?.end ?? 0);
    return this.spot.frame === key || this.has(key, isNear);
  }

  /** No comma stands between them. */
  precedes(key: Frame): boolean {
    const { start, end } = this.spot;
    return this.has(
      key,
      (one) =>
        one.start >= this.from && one.end <= end && !this.words.slice(one.end, start).some(({ text }) => text === ","),
    );
  }

  /** In "sat, the correct answer is unsat", the praise is for the second. */
  follows(key: Frame): boolean {
    const { next, spot, last } = this;
    const leadsToNext = (at: number): boolean =>
      next !== undefined && this.words.slice(at, next.start).every((_, step) => this.isGlue(at + step));
    return this.has(key, ({ start, end }) => start >= spot.end && start <= last && !leadsToNext(end));
  }

  /** A solver or an option goes with it, and nothing that it could describe follows. Then any verb will do, or none. */
  isAttributed(): boolean {
    const { words, spot, from, to } = this;
    const isLast = spot.end >= Math.min(to, partEnd(words, spot.end));
    return this.sourceFollows() || ((isLast || this.goesOn()) && words.slice(from, spot.start).some(isSource));
  }

  hasOption(): boolean {
    return this.words.slice(this.from, this.to).some(({ kind }) => kind === "#option");
  }

  sourceFollows(): boolean {
    const { words, spot, to } = this;
    return this.goesOn() && words.slice(spot.end, Math.min(to, spot.end + 4)).some(isSource);
  }

  private goesOn(): boolean {
    return this.has("speaker-after", ({ start }) => start === this.spot.end);
  }

  private isGlue(at: number): boolean {
    return this.has("glue", ({ start }) => start === at);
  }
}

function mentionOf(framed: Framed, clause: WordedClause, followsGiven: boolean): Mention | null {
  const { words, isQuestion } = clause;
  const { spot, from, to, first } = framed;
  const { start, end, value, isAnswer } = spot;
  const isWanted =
    framed.leads("wanted") ||
    framed.has("preferred", (one) => one.start === end) ||
    (!isAnswer && framed.precedes("authority"));
  const { isNegated, stance } = moodOf(clause, { start, end, isNegated: false }, { isSymptom: true });
  const isSupposed = stance === "supposed" && !isWanted && hasCue(clause, "condition", 0, start);
  const isNoResult = (["numbered", "place"] as const).some((key) => framed.has(key, (one) => one.end === end));
  if (isSupposed || isNoResult || hasCue(clause, "question", from, start)) return null;

  const describesInput = framed.has("input", (one) => one.start === end);
  const isFact = isAnswer ? framed.leads("fact") || describesInput : framed.leads("fact") && framed.precedes("best");
  // What is so only for one solver or setting is what that one says.
  const isRelative = isAnswer && !describesInput && (framed.sourceFollows() || framed.hasOption());
  const isStated = isFact && !isRelative && !framed.precedes("hearsay");
  const isLabelled = ["#option", "#solver", "#version"].includes(words[start - 1]?.kind ?? "");
  // "With one it gives sat, with the other unsat", and "it says that the maximum is 7".
  const needsNoVerb = isAnswer
    ? !isStated && (isFact || framed.isAttributed() || (followsGiven && (isLabelled || first <= from + 1)))
    : framed.precedes("given") && (framed.precedes("best") || value === "oo");
  const isGiven = !isWanted && (framed.leads("given") || needsNoVerb);
  const isBlamed =
    framed.has("blamed", (one) => one.end === start) || framed.precedes("wrongly") || framed.follows("blamed-after");
  const isWrong = !isWanted && isBlamed;
  const isRight =
    isWanted || (isStated && !isGiven && !isQuestion) || framed.precedes("rightly") || framed.follows("right-after");

  // What is set against a run with options is one without them.
  const others = [...words.slice(0, from), ...words.slice(to)];
  const isContrasted = framed.has("contrast", () => true) && others.some(({ options }) => options?.length);
  const around = {
    value,
    isAnswer,
    before: [...(isContrasted ? [DEFAULTS] : []), ...words.slice(from, start)],
    after: words.slice(end, to),
  };
  if (!isNegated) return { ...around, isGiven: isGiven || isWrong, isRight: isWrong ? false : isRight || null };
  // "It should not be sat" and "it is not satisfiable" take a side; "it does not say sat" tells nothing.
  const takesSide = isAnswer && !isGiven && (isStated || framed.precedes("wanted"));
  return takesSide ? { ...around, isGiven, isRight: false } : null;
}

/** `followsGiven`: the sentence has told of an answer already, so that the next needs no verb. */
export function mentionsIn(clause: WordedClause, followsGiven: boolean): Mention[] {
  const spots = spotsIn(clause).slice(0, MOST_SPOTS);
  const frames = spots.length > 0 ? findFrames(clause.words) : [];
  const mentions: Mention[] = [];
  for (const [index, spot] of spots.entries()) {
    const isPeer = ({ isAnswer }: Spot): boolean => isAnswer === spot.isAnswer;
    const framed = new Framed(
      spot,
      clause.words,
      frames,
      spots.slice(0, index).findLast(isPeer),
      spots.slice(index + 1).find(isPeer),
    );
    const mention = mentionOf(framed, clause, followsGiven || mentions.some(({ isGiven }) => isGiven));
    if (mention) mentions.push(mention);
  }
  return mentions;
}

/** The words after an answer that name who gave it: "with 4.12", "from Yices". */
export function namedAfter({ after }: Mention): readonly Word[] {
  const at = findFrames(after.slice(0, 2)).find(({ key }) => key === "speaker-after")?.end;
  return at === undefined ? [] : after.slice(at, at + 3);
}

/** Whether the words open by calling wrong what stands above them. */
export function rejectsOutput(prose: string): boolean {
  const words = sentencesIn(prose.trimStart().slice(0, 200))[0]?.[0]?.words ?? [];
  const subject = words.findIndex((word) => !isA("interjection", word) && word.text !== ",");
  const frames = findFrames(words);
  const blame = frames.find(({ key }) => key === "blamed-after")?.start ?? 0;
  const isGlue = (at: number): boolean => frames.some(({ key, start }) => key === "glue" && start === at);
  return blame > subject + 1 && words.slice(subject, blame).every((_, step) => isGlue(subject + step));
}
