// What stands, at the end of a thread, of all that people said about it being a duplicate.
import type { Profile } from "../../config/profile.js";
import { sameName, type DuplicateMark, type Repository } from "../../github/thread.js";
import { compareText } from "../../support/collections.js";
import { conversationOf } from "../../threads/conversation.js";
import type { Evidence } from "../../threads/evidence.js";
import type { Maintainers } from "../../threads/maintainers.js";
import type { Reading } from "../../threads/reading.js";
import { labelFor } from "../../threads/titles.js";
import type { Turn } from "../../threads/turn.js";
import { likenessesIn, type Likeness } from "./likenesses.js";

/** An issue's number here, or the address of one in another repository. */
type OtherIssue = number | string;
type Role = "A maintainer" | "The reporter" | "A commenter";

export interface Opinions {
  /** The last firm word that names a canonical issue, unless it was taken back. */
  verdict: { target: OtherIssue; evidence: Evidence; at: string } | null;
  /** A maintainer calls it a duplicate without saying of what. */
  bareVerdict: Evidence | null;
  guesses: Map<number, Evidence & { isInvolved: boolean }>;
  denials: Map<number, Evidence>;
  mentions: Set<number>;
  /** What was said and does not count, with the reason. */
  discounted: Evidence[];
}

export interface OpinionsContext {
  repository: Repository;
  profile: Profile;
  maintainers: Maintainers;
  readings: ReadonlyMap<number, Reading>;
}

interface Opinion {
  stance: Likeness["stance"];
  target: OtherIssue | null;
  role: Role;
  at: string;
  evidence: Evidence;
}

const VERBS: Record<Likeness["stance"], string> = {
  same: "says that it duplicates",
  perhaps: "thinks that it may duplicate",
  different: "says that it is not the same as",
  pointer: "refers it to",
  mention: "mentions",
};

function targetOf(name: string | null, number: number, { repository, profile }: OpinionsContext): OtherIssue {
  const current = profile.renames.find(({ from }) => sameName(from, name ?? ""))?.to ?? name;
  if (current === null || sameName(current, repository.name)) return number;
  return `${repository.url.split("/").slice(0, -2).join("/")}/${current}/issues/${number}`;
}

function nameOf(target: OtherIssue | null): string {
  return typeof target === "number" ? `#${target}` : `another issue${target ? " in another repository" : ""}`;
}

function opinionsIn(turn: Turn, own: number, context: OpinionsContext): Opinion[] {
  const { post, isMaintainer, isReporter } = turn;
  const role = isMaintainer ? "A maintainer" : isReporter ? "The reporter" : "A commenter";
  return likenessesIn(turn, own).map(({ stance, target: named, quote }) => {
    const target = named && targetOf(named.repository, named.number, context);
    const evidence = { summary: `${role} ${VERBS[stance]} ${nameOf(target)}`, quote, url: post.url };
    return { stance, target, role, at: post.at, evidence };
  });
}

function opinionOfMark({ type, canonical, at }: DuplicateMark, url: string, context: OpinionsContext): Opinion {
  const target = canonical && targetOf(canonical.repository, canonical.number, context);
  const isMarked = type === "marked-duplicate";
  const summary = `It was ${isMarked ? "marked" : "unmarked"} as a duplicate of ${nameOf(target)}`;
  return { stance: isMarked ? "same" : "different", target, role: "A maintainer", at, evidence: { summary, url } };
}

function opinionsInOrder(reading: Reading, context: OpinionsContext): Opinion[] {
  const { events, url, number } = reading.thread;
  const acts = events.flatMap((event): Opinion[] => {
    if ("canonical" in event) return [opinionOfMark(event, url, context)];
    if (event.type !== "reopened") return [];
    const evidence = { summary: "It was reopened afterwards", url };
    return [{ stance: "different", target: null, role: "A maintainer", at: event.at, evidence }];
  });
  const { opening, replies } = conversationOf(reading, context.maintainers);
  return [...[opening, ...replies].flatMap((turn) => opinionsIn(turn, number, context)), ...acts]
    .filter(({ target }) => target !== number)
    .sort((a, b) => compareText(a.at, b.at));
}

function deny(opinions: Opinions, { target, role, evidence }: Opinion): void {
  const { verdict, guesses, denials } = opinions;
  if (role === "A commenter") return;
  const denied = target === null ? [verdict?.target, ...guesses.keys()] : [target];
  for (const number of denied.filter((one) => typeof one === "number")) {
    denials.set(number, evidence);
    guesses.delete(number);
  }
  if (target === null) opinions.bareVerdict = null;
  if (!verdict || !denied.includes(verdict.target)) return;
  opinions.discounted.push({ ...verdict.evidence, summary: `${verdict.evidence.summary}, but that did not stand` });
  opinions.verdict = null;
}

function affirm(opinions: Opinions, { stance, target, role, at, evidence }: Opinion): void {
  const isMaintainer = role === "A maintainer";
  if (target === null) {
    if (stance === "same" && isMaintainer) opinions.bareVerdict = evidence;
  } else if (typeof target === "string") {
    // A bare link to another project is more often the cause upstream than the same report.
    if (stance === "same" && isMaintainer) opinions.verdict = { target, evidence, at };
  } else if (stance === "perhaps") {
    opinions.guesses.set(target, { ...evidence, isInvolved: role !== "A commenter" });
  } else {
    // Only a maintainer's plain word overrides a denial, and a bare pointer overrides nothing.
    if (opinions.denials.has(target) && !(stance === "same" && isMaintainer)) return;
    if (stance === "pointer" && opinions.verdict) return;
    opinions.verdict = { target, evidence, at };
    opinions.denials.delete(target);
  }
}

export function opinionsOf(reading: Reading, context: OpinionsContext): Opinions {
  const { labels, url } = reading.thread;
  const isLabelled = labelFor("duplicate", labels) !== undefined;
  const opinions: Opinions = {
    verdict: null,
    bareVerdict: isLabelled ? { summary: "It is labelled as a duplicate", url } : null,
    guesses: new Map(),
    denials: new Map(),
    mentions: new Set(),
    discounted: [],
  };
  for (const opinion of opinionsInOrder(reading, context)) {
    const { stance, target, evidence } = opinion;
    if (typeof target === "number" && !context.readings.has(target)) {
      const summary = `${evidence.summary}, which is a pull request or no known issue`;
      if (stance === "same") opinions.discounted.push({ ...evidence, summary });
      continue;
    }
    if (typeof target === "number") opinions.mentions.add(target);
    if (stance === "different") deny(opinions, opinion);
    else if (stance !== "mention") affirm(opinions, opinion);
  }
  return opinions;
}
