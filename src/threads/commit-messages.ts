// What a commit message or a pull request's description says about an issue.
import type { Profile } from "../config/profile.js";
import { COMMITS } from "./lexicon/commits.js";
import { finderOf, isA, type Match, type Word } from "./phrases.js";
import { readPost } from "./post.js";
import { quoteOf } from "./quote.js";
import { sentencesOf } from "./sentences.js";
import { moodOf, partEnd, partStart, readClause, type Mood } from "./stance.js";
import { wordsIn } from "./words.js";

/** From the most telling down. `works-on` is a fix without a closing keyword: "fix the overflow reported in #7". */
const KINDS = ["leaves-open", "fixes", "partial", "works-on", "mentions"] as const;

export interface FixClaim {
  kind: (typeof KINDS)[number];
  quote: string;
}

type Entry = keyof typeof COMMITS;

/** The rest of a subject describes the bug, and is full of "not" and "if", so only a keyword's neighbours bend it. */
const NEIGHBOURS = 3;
const IT: Word = { text: "#it", kind: "" };

const findEntries = finderOf(COMMITS);

function moodAround(words: readonly Word[], { start, end, isNegated }: Match<Entry>, isQuestion: boolean): Mood {
  const from = Math.max(partStart(words, start) - 1, start - NEIGHBOURS, 0);
  const to = isA("adverb", words[partEnd(words, end) + 1]) ? end + 2 : end + Number(isA("adverb", words[end]));
  const span = { start: start - from, end: end - from, isNegated };
  return moodOf(readClause(words.slice(from, to), isQuestion && end >= words.length - 1), span, { isForecast: true });
}

function kindOf(words: readonly Word[], isQuestion: boolean): FixClaim["kind"] {
  const matches = findEntries(words);
  const found = (entry: Entry): Match<Entry> | undefined => matches.find(({ key }) => key === entry);
  const [keyword, loose] = [found("fixes"), found("addresses") ?? found("requested")];
  if (found("leaves-open")) return "leaves-open";
  if (!keyword) {
    if (found("partial")) return found("addresses") ? "partial" : "mentions";
    const isMeant = loose && moodAround(words, { ...loose, isNegated: false }, isQuestion).stance === "asserted";
    return isMeant && !found("aside") ? "works-on" : "mentions";
  }
  const { stance } = moodAround(words, keyword, isQuestion);
  if (stance === "denied") return "leaves-open";
  const isNear = ({ start, end }: Match<Entry>): boolean => start >= keyword.start - NEIGHBOURS && end >= keyword.start;
  if (matches.some((match) => match.key === "partial" && isNear(match))) return "partial";
  const isPrepared = matches.some(({ key, end }) => key === "prepares" && end === keyword.start + 1);
  return (stance === "asserted" || stance === "future") && !isPrepared ? "fixes" : "mentions";
}

/** In "fixes #5, #6 and #7" the keyword is for each, so the ones before the issue are left out. */
function withoutListed(words: readonly Word[], at: number): Word[] {
  let start = at;
  while (isA("listed", words[start - 1])) start--;
  const first = words.findIndex(({ kind }, index) => index >= start && kind === "#ref");
  return [...words.slice(0, first), IT, ...words.slice(at + 1)];
}

/** The strongest claim of the text about the issue, or null if it does not name it. */
export function claimAbout(text: string, issue: number, home: string): FixClaim | null {
  const isIssue = ({ reference }: Word): boolean =>
    reference?.type === "number" && reference.isLocal && reference.number === issue && !reference.isPullUrl;
  const { prose } = readPost(text.replace(/^[ \t]+/gm, "").replace(/\b(issue) (?=\d+\b(?!\.\d))/gi, "$1 #"));
  const claims = sentencesOf(prose).flatMap((sentence) =>
    sentence.clauses.flatMap((clause): FixClaim[] => {
      const words = clause.text.includes(String(issue)) ? wordsIn(clause.text, home) : [];
      const at = words.findIndex(isIssue);
      const reference = words[at]?.reference;
      if (reference?.type !== "number") return [];
      // A link to one comment means that comment's case, not the whole issue.
      const kind = reference.isPart ? "mentions" : kindOf(withoutListed(words, at), clause.isQuestion);
      return [{ kind, quote: quoteOf(sentence.text, clause.text, home) }];
    }),
  );
  return claims.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind))[0] ?? null;
}

export function claimsToFix(text: string, issue: number, home: string): boolean {
  // Most texts lack the number, and need not be read.
  return text.includes(String(issue)) && claimAbout(text, issue, home)?.kind === "fixes";
}

export function matchesAny(patterns: readonly string[] | undefined, text: string): boolean {
  return patterns?.some((pattern) => new RegExp(pattern, "i").test(text)) ?? false;
}

/** Git writes the subject of a revert, and of a revert's revert, around the old one. */
export function isRevert(subject: string): boolean {
  return (
    subject
      .toLowerCase()
      .split("revert ", 3)
      .filter((part) => part === "" || part === '"').length === 1
  );
}

/** The part of a commit's message in which its author speaks of this repository's issues. */
export function ownWords(message: string, { imports, footers = [] }: Profile["commits"]): string {
  const [subject = "", ...rest] = message.split("\n");
  const end = rest.findIndex((line) => footers.some((footer) => line.startsWith(footer)));
  const body = end < 0 ? rest : rest.slice(0, end);
  // An import lists the other project's changes. Only a line that is nothing but a keyword and a number is its own.
  const lines = matchesAny(imports, subject) ? body.filter((line) => /^\w+:? \S+$/.test(line)) : body;
  // The subject of a revert quotes the claim that it takes back, and that of a second revert makes it again.
  const [lead = "", ...quoted] = subject.trim().split('"');
  const isQuoting = quoted.length > 0 && ["revert ", "reapply "].includes(lead.toLowerCase());
  const title = !isQuoting ? subject.trim() : isRevert(subject) ? "" : (quoted.findLast(Boolean) ?? "");
  return [title.replace(/\(#\d+\)$/, ""), ...lines].join("\n");
}

/** Code that was only moved to another file takes its bugs along. */
export function tellsOfRemoval(subject: string): boolean {
  const keys = findEntries(wordsIn(subject.slice(0, 200))).map(({ key }) => key);
  return keys.includes("removes") && !keys.includes("moves");
}
