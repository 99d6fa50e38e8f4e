// Weighs two reports against each other by what they hold, whatever people said.
import type { Neighbour } from "./neighbours.js";
import { daysApart, tellingKeysOf, wasFixedBefore, type Report } from "./report.js";
import { relateTitles, type TitleTest } from "./titles.js";

export interface Comparison {
  /** `same` is enough to call one a duplicate; `close` to show the two as merge candidates. */
  finding: "same" | "close" | "weak";
  /** What they share, as sentences. */
  grounds: string[];
  /** Why that is not enough. */
  doubt: string | null;
}

type Decision = Omit<Comparison, "grounds">;

/** How alike the wording must be to back an equal title or exception, and to count alone. */
const COSINE = { backing: 0.5, alone: 0.7 };
/** Further apart than this, the same words are more likely a chore that has come round again. */
const SAME_WORDING_DAYS = 60;

const shared = (a: readonly string[], b: readonly string[]): string[] => a.filter((item) => b.includes(item));
const areDisjoint = (a: readonly string[], b: readonly string[]): boolean =>
  a.length > 0 && b.length > 0 && shared(a, b).length === 0;
const keysOf = ({ signatures }: Report): string[] => signatures.map(({ key }) => key);

export function shareInput(a: Report, b: Report): boolean {
  return a.input.prints.some((print) => b.input.prints.includes(print));
}

/** A signature of `a` that `b` has too; a telling one if there is any. */
export function sharedSignature(a: Report, b: Report): Report["signatures"][number] | undefined {
  if (a.signatures.length === 0 || b.signatures.length === 0) return undefined;
  const both = a.signatures.filter(({ key }) => b.signatures.some((other) => other.key === key));
  return both.find(({ isTelling }) => isTelling) ?? both[0];
}

function unless(doubt: string | null): Decision {
  return { finding: doubt ? "close" : "same", doubt };
}

function doubtAboutInput(older: Report, newer: Report): string | null {
  // One bug is often a bare crash in a release build and an assertion in a debug build.
  if (areDisjoint(tellingKeysOf(older), tellingKeysOf(newer))) return "They fail in different ways";
  return areDisjoint(older.input.options, newer.input.options) ? "They set different options" : null;
}

function doubtAboutFailure(older: Report, newer: Report): string | null {
  const telling = newer.signatures.filter(({ isTelling }) => isTelling);
  // A failure of another kind may be the same bug in another build; one of the same kind is a second bug.
  const hasMore = telling.some(({ kind, key }) => kind === telling[0]?.kind && !keysOf(older).includes(key));
  if (hasMore) return `#${newer.number} also reports another failure`;
  if (
    telling[0]?.kind === "exception" &&
    relateTitles(older.reading.thread.title, newer.reading.thread.title) !== "equal"
  ) {
    return "One exception can have many causes";
  }
  const shareOptions = shared(older.input.options, newer.input.options).length > 0;
  return !shareOptions && areDisjoint(older.input.theories, newer.input.theories)
    ? "Their inputs share no theory"
    : null;
}

function compareWording(older: Report, newer: Report, cosine: number, isGeneric: TitleTest): Decision {
  const weak = (doubt: string | null): Decision => ({ finding: "weak", doubt });
  if (cosine < COSINE.backing) return weak(null);
  const titles = [older.reading.thread.title, newer.reading.thread.title] as const;
  if (older.input.isGiven && newer.input.isGiven) return weak("Each has an input of its own");
  if (areDisjoint(keysOf(older), keysOf(newer))) return weak("They fail in different ways");
  if (titles.some(isGeneric)) return weak("The title would fit many issues");
  const relation = relateTitles(...titles);
  if (relation === "siblings") return weak("The titles differ in a name or a version, as in a series of tasks");
  if (relation === "other") return cosine >= COSINE.alone ? { finding: "close", doubt: null } : weak(null);
  return unless(daysApart(older, newer) > SAME_WORDING_DAYS ? "That is too far apart to be sure" : null);
}

function wordingGround(a: Report, b: Report, cosine: number): string {
  const days = Math.round(daysApart(a, b));
  const when = days === 0 ? "within a day" : `${days} day${days === 1 ? "" : "s"} apart`;
  return `Their wording is ${Math.round(cosine * 100)}% alike, and they were opened ${when}`;
}

export function compare(report: Report, { other, cosine }: Neighbour, isGeneric: TitleTest): Comparison {
  const [older, newer] = report.position < other.position ? [report, other] : [other, report];
  const signature = sharedSignature(newer, older);
  const isSameInput = shareInput(older, newer);
  const options = shared(older.input.options, newer.input.options).slice(0, 3);
  // An exception is often the right response to a caller's mistake, so the reports must agree in more.
  const isSameFailure = signature?.isTelling && (signature.kind !== "exception" || cosine >= COSINE.backing);
  const isHard = isSameInput || isSameFailure;
  const grounds = [
    isSameInput && "They have the same input, but for names and layout",
    signature && `Both show the ${signature.description}`,
    options.length > 0 && `Both set ${options.map((option) => `\`${option}\``).join(", ")}`,
    !isHard && wordingGround(older, newer, cosine),
  ].filter((ground) => typeof ground === "string");

  const { finding, doubt } = isHard
    ? unless(isSameInput ? doubtAboutInput(older, newer) : doubtAboutFailure(older, newer))
    : compareWording(older, newer, cosine, isGeneric);
  if (finding !== "weak" && wasFixedBefore(older, newer)) {
    const regression = `#${older.number} was closed as done before #${newer.number} was opened, so this may be a regression`;
    return { finding: isHard && finding === "same" ? "close" : "weak", grounds, doubt: regression };
  }
  const isCommonCheck = finding === "weak" && signature;
  return { finding, grounds, doubt: doubt ?? (isCommonCheck ? "Many different bugs end in that failure" : null) };
}
