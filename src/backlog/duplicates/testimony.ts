// What stands, at the end of a thread, of all that people said about it being a duplicate.
import type { Profile } from "../../config/profile.js";
import { sameName, type DuplicateMark, type Repository } from "../../github/thread.js";
import { compareText } from "../../support/collections.js";
import type { Evidence } from "../evidence.js";
import type { Maintainers } from "../../threads/maintainers.js";
import type { Post, Reading } from "../../threads/reading.js";
import { sentencesOf } from "../../threads/sentences.js";
import { remarksIn, type Remark } from "./remarks.js";

/** An issue's number here, or the address of one in another repository. */
type Target = number | string;
type Role = "A maintainer" | "The reporter" | "A commenter";

export interface Testimony {
  /** The last firm word that names a canonical issue, unless it was taken back. */
  verdict: { target: Target; evidence: Evidence; at: string } | null;
  /** A maintainer calls it a duplicate without saying of what. */
  bareVerdict: Evidence | null;
  guesses: Map<number, Evidence & { isInvolved: boolean }>;
  denials: Map<number, Evidence>;
  mentions: Set<number>;
  /** What was said and does not count, with the reason. */
  discounted: Evidence[];
}

export interface TestimonyContext {
  repository: Repository;
  profile: Profile;
  maintainers: Maintainers;
  readings: ReadonlyMap<number, Reading>;
}

interface Statement {
  stance: Remark["stance"];
  target: Target | null;
  role: Role;
  at: string;
  evidence: Evidence;
}

const VERBS: Record<Remark["stance"], string> = {
  same: "says that it duplicates",
  perhaps: "thinks that it may duplicate",
  different: "says that it is not the same as",
  pointer: "refers it to",
  mention: "mentions",
};

function targetOf(name: string | null, number: number, { repository, profile }: TestimonyContext): Target {
  const current = profile.renames.find(({ from }) => sameName(from, name ?? ""))?.to ?? name;
  if (current === null || sameName(current, repository.name)) return number;
  return `${repository.url.split("/").slice(0, -2).join("/")}/${current}/issues/${number}`;
}

function nameOf(target: Target | null): string {
  return typeof target === "number" ? `#${target}` : `another issue${target ? " in another repository" : ""}`;
}

/** A number given in reply to "which change did this?" or "how do I …?" is an answer, and no verdict. */
function answersQuestion(post: Post, replies: readonly Post[]): boolean {
  const previous = replies[replies.indexOf(post) - 1];
  const last = previous && sentencesOf(previous.prose).at(-1)?.text;
  return last !== undefined && last.endsWith("?") && /^(?:which|what|where|how|who)\b/i.test(last);
}

function statementsIn(post: Post, { thread, opening, replies }: Reading, context: TestimonyContext): Statement[] {
  const isReporter = post.actor !== null && sameName(post.actor.login, thread.author?.login ?? "");
  const role = context.maintainers.speaksIn(post) ? "A maintainer" : isReporter ? "The reporter" : "A commenter";
  return remarksIn(post.prose, thread.number, context.repository.name, post !== opening).map((remark) => {
    const target = remark.target && targetOf(remark.target.repository, remark.target.number, context);
    let { stance } = remark;
    if (stance === "pointer" && (role !== "A maintainer" || answersQuestion(post, replies))) stance = "mention";
    // Whoever opens an issue knowing of the other one sees a difference.
    if (stance === "same" && (role === "A commenter" || post === opening)) stance = "perhaps";
    const evidence = { summary: `${role} ${VERBS[stance]} ${nameOf(target)}`, quote: remark.quote, url: post.url };
    return { stance, target, role, at: post.at, evidence };
  });
}

function statementOfMark({ type, canonical, at }: DuplicateMark, url: string, context: TestimonyContext): Statement {
  const target = canonical && targetOf(canonical.repository, canonical.number, context);
  const isMarked = type === "marked-duplicate";
  const summary = `It was ${isMarked ? "marked" : "unmarked"} as a duplicate of ${nameOf(target)}`;
  return { stance: isMarked ? "same" : "different", target, role: "A maintainer", at, evidence: { summary, url } };
}

function statementsOf(reading: Reading, context: TestimonyContext): Statement[] {
  const { events, url, number } = reading.thread;
  const acts = events.flatMap((event): Statement[] => {
    if ("canonical" in event) return [statementOfMark(event, url, context)];
    if (event.type !== "reopened") return [];
    const evidence = { summary: "It was reopened afterwards", url };
    return [{ stance: "different", target: null, role: "A maintainer", at: event.at, evidence }];
  });
  return [...[reading.opening, ...reading.replies].flatMap((post) => statementsIn(post, reading, context)), ...acts]
    .filter(({ target }) => target !== number)
    .sort((a, b) => compareText(a.at, b.at));
}

function deny(testimony: Testimony, { target, role, evidence }: Statement): void {
  const { verdict, guesses, denials } = testimony;
  if (role === "A commenter") return;
  const denied = target === null ? [verdict?.target, ...guesses.keys()] : [target];
  for (const number of denied.filter((one) => typeof one === "number")) {
    denials.set(number, evidence);
    guesses.delete(number);
  }
  if (target === null) testimony.bareVerdict = null;
  if (!verdict || !denied.includes(verdict.target)) return;
  testimony.discounted.push({ ...verdict.evidence, summary: `${verdict.evidence.summary}, but that did not stand` });
  testimony.verdict = null;
}

function affirm(testimony: Testimony, { stance, target, role, at, evidence }: Statement): void {
  const isMaintainer = role === "A maintainer";
  if (target === null) {
    if (stance === "same" && isMaintainer) testimony.bareVerdict = evidence;
  } else if (typeof target === "string") {
    // A bare link to another project is more often the cause upstream than the same report.
    if (stance === "same" && isMaintainer) testimony.verdict = { target, evidence, at };
  } else if (stance === "perhaps") {
    testimony.guesses.set(target, { ...evidence, isInvolved: role !== "A commenter" });
  } else {
    // Only a maintainer's plain word overrides a denial, and a bare pointer overrides nothing.
    if (testimony.denials.has(target) && !(stance === "same" && isMaintainer)) return;
    if (stance === "pointer" && testimony.verdict) return;
    testimony.verdict = { target, evidence, at };
    testimony.denials.delete(target);
  }
}

export function testimonyOf(reading: Reading, context: TestimonyContext): Testimony {
  const { labels, url } = reading.thread;
  const isLabelled = labels.some((label) => /\bduplicate$/i.test(label));
  const testimony: Testimony = {
    verdict: null,
    bareVerdict: isLabelled ? { summary: "It is labelled as a duplicate", url } : null,
    guesses: new Map(),
    denials: new Map(),
    mentions: new Set(),
    discounted: [],
  };
  for (const statement of statementsOf(reading, context)) {
    const { stance, target, evidence } = statement;
    if (typeof target === "number" && !context.readings.has(target)) {
      const summary = `${evidence.summary}, which is a pull request or no known issue`;
      if (stance === "same") testimony.discounted.push({ ...evidence, summary });
      continue;
    }
    if (typeof target === "number") testimony.mentions.add(target);
    if (stance === "different") deny(testimony, statement);
    else if (stance !== "mention") affirm(testimony, statement);
  }
  return testimony;
}
