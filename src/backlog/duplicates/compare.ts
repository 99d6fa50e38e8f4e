// Weighs two reports against each other by what they hold, whatever people said.
import type { Profile } from "../../config/profile.js";
import { DAY_MS } from "../../support/time.js";
import type { Neighbour } from "./neighbours.js";
import { wasFixedBefore, type Report } from "./report.js";
import { isGeneric, relateTitles } from "./titles.js";

export interface Comparison {
  /** `same` is enough to call one a duplicate; `close` to show the two as merge candidates. */
  finding: "same" | "close" | "weak";
  /** What they share, as sentences. */
  grounds: string[];
  /** Why that is not enough. */
  doubt: string | null;
}

const COSINE = { sameWithTitle: 0.5, same: 0.9, close: 0.6, backsException: 0.5 };
/** Further apart than this, the same words are more likely a chore that has come round again. */
const SAME_WORDING_DAYS = 30;

const shared = (a: readonly string[], b: readonly string[]): string[] => a.filter((item) => b.includes(item));
const areDisjoint = (a: readonly string[], b: readonly string[]): boolean =>
  a.length > 0 && b.length > 0 && shared(a, b).length === 0;
const keysOf = ({ signatures }: Report): string[] => signatures.map(({ key }) => key);

export function daysApart(a: Report, b: Report): number {
  return Math.abs(a.openedMs - b.openedMs) / DAY_MS;
}

export function shareInput(a: Report, b: Report): boolean {
  return a.input.prints.some((print) => b.input.prints.includes(print));
}

/** A signature of `a` that `b` has too; a telling one if there is any. */
export function sharedSignature(a: Report, b: Report): Report["signatures"][number] | undefined {
  if (a.signatures.length === 0 || b.signatures.length === 0) return undefined;
  const both = a.signatures.filter(({ key }) => b.signatures.some((other) => other.key === key));
  return both.find(({ isTelling }) => isTelling) ?? both[0];
}

function doubtAboutInput(older: Report, newer: Report): string | null {
  if (areDisjoint(keysOf(older), keysOf(newer))) return "They fail in different ways";
  return areDisjoint(older.input.options, newer.input.options) ? "They set different options" : null;
}

function doubtAboutFailure(older: Report, newer: Report, cosine: number): string | null {
  const first = newer.signatures.find(({ isTelling }) => isTelling);
  if (!first || !keysOf(older).includes(first.key)) return `#${newer.number} is first about another failure`;
  if (first.kind === "exception" && cosine < COSINE.backsException) return "One exception can have many causes";
  const shareOptions = shared(older.input.options, newer.input.options).length > 0;
  return !shareOptions && areDisjoint(older.input.theories, newer.input.theories)
    ? "Their inputs share no theory"
    : null;
}

function compareWording(older: Report, newer: Report, cosine: number, profile: Profile): Omit<Comparison, "grounds"> {
  const weak = (doubt: string | null): Omit<Comparison, "grounds"> => ({ finding: "weak", doubt });
  if (cosine < COSINE.sameWithTitle) return weak(null);
  const titles = [older.reading.thread.title, newer.reading.thread.title] as const;
  if (older.input.isGiven && newer.input.isGiven) return weak("Each has an input of its own");
  if (areDisjoint(keysOf(older), keysOf(newer))) return weak("They fail in different ways");
  if (titles.some((title) => isGeneric(title, profile.programs))) return weak("The title would fit many bugs");
  const relation = relateTitles(...titles);
  if (relation === "siblings") return weak("The titles differ in a name or a version, as in a series of tasks");
  const isRestated = relation === "equal" || (relation === "narrower" && cosine >= COSINE.same);
  if (!isRestated) return cosine >= COSINE.close ? { finding: "close", doubt: null } : weak(null);
  if (daysApart(older, newer) > SAME_WORDING_DAYS) return { finding: "close", doubt: "They were opened far apart" };
  return { finding: "same", doubt: null };
}

function wordingGround(a: Report, b: Report, cosine: number): string {
  const days = Math.round(daysApart(a, b));
  const when = days === 0 ? "within a day" : `${days} day${days === 1 ? "" : "s"} apart`;
  return `Their wording is ${Math.round(cosine * 100)}% alike, and they were opened ${when}`;
}

export function compare(report: Report, { other, cosine }: Neighbour, profile: Profile): Comparison {
  const [older, newer] = report.position < other.position ? [report, other] : [other, report];
  const signature = sharedSignature(newer, older);
  const isSameInput = shareInput(older, newer);
  const options = shared(older.input.options, newer.input.options).slice(0, 3);
  const isHard = isSameInput || signature?.isTelling;
  const grounds = [
    isSameInput && "They have the same input, but for names and layout",
    signature && `Both show the ${signature.description}`,
    options.length > 0 && `Both set ${options.map((option) => `\`${option}\``).join(", ")}`,
    !isHard && wordingGround(older, newer, cosine),
  ].filter((ground) => typeof ground === "string");

  const hardDoubt = isSameInput
    ? doubtAboutInput(older, newer)
    : isHard
      ? doubtAboutFailure(older, newer, cosine)
      : null;
  const { finding, doubt } = isHard
    ? ({ finding: hardDoubt ? "close" : "same", doubt: hardDoubt } as const)
    : compareWording(older, newer, cosine, profile);
  if (finding !== "weak" && wasFixedBefore(older, newer)) {
    const regression = `#${older.number} was closed as done before #${newer.number} was opened, so this may be a regression`;
    return { finding: isHard && finding === "same" ? "close" : "weak", grounds, doubt: regression };
  }
  const isCommonCheck = finding === "weak" && signature;
  return { finding, grounds, doubt: doubt ?? (isCommonCheck ? "Many different bugs end in that failure" : null) };
}
