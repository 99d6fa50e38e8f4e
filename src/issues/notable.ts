// Issues that deserve a maintainer's attention whatever else is decided about them.
import { daysBetween } from "../support/time.js";
import type { Evidence } from "../threads/evidence.js";
import type { Nature } from "../threads/nature/index.js";
import type { Post, Reading } from "../threads/reading.js";
import { speechOf, speechOfTitle } from "../threads/speech.js";
import { labelFor, signsInTitle } from "../threads/titles.js";

export const PRIORITIES = ["critical", "important", "moderate"] as const;

export interface Notable {
  priority: (typeof PRIORITIES)[number];
  topics: ("soundness" | "performance" | "api" | "long-wait" | "demand")[];
  /** The language of the binding that it concerns; null for the core. */
  binding: string | null;
  evidence: Evidence[];
}

export interface NotableContext {
  nature: Nature;
  binding: string | null;
  isMaintainer(post: Post): boolean;
  longWaitDays: number;
  now: string;
}

const MUCH_DEMAND = 5;

/** Where it is called slow. Nothing if in the title, which stands beside the evidence already. */
function wordsOnSpeed(reading: Reading): string | undefined {
  const { title, labels } = reading.thread;
  const isSlow = ({ symptom }: { symptom: string | null }): boolean => symptom === "slow";
  if (signsInTitle(title).has("performance") || speechOfTitle(reading).statements.some(isSlow)) return undefined;
  const label = labelFor("performance", labels);
  return label ? `label: ${label}` : speechOf(reading.opening, reading).statements.find(isSlow)?.quote;
}

export function notability(reading: Reading, context: NotableContext): Notable | null {
  const { thread, opening, replies } = reading;
  const { nature, binding } = context;
  const reasons: [Notable["topics"][number], Evidence][] = [];
  const isComplaint = nature.kind === "bug" && !nature.withdrawal;

  if (nature.soundnessEvidence) {
    const { summary, ...source } = nature.soundnessEvidence;
    reasons.push(["soundness", { summary: `Wrong answer or invalid model. ${summary}`, ...source }]);
  }
  const { url } = thread;
  if (nature.performance && isComplaint)
    reasons.push(["performance", { summary: "Performance problem", quote: wordsOnSpeed(reading), url }]);
  const naming = [thread.title, ...thread.labels].find((text) => isComplaint && signsInTitle(text).has("usability"));
  if (isComplaint && (binding !== null || naming)) {
    const quote = naming && naming !== thread.title ? `label: ${naming}` : undefined;
    reasons.push(["api", { summary: "API or usability problem", quote, url }]);
  }

  const isUnanswered = ![opening, ...replies].some((post) => context.isMaintainer(post));
  if (isUnanswered && daysBetween(thread.createdAt, context.now) >= context.longWaitDays) {
    reasons.push([
      "long-wait",
      { summary: `No maintainer has replied since it was opened on ${thread.createdAt.slice(0, 10)}` },
    ]);
  }

  const users = new Set(
    [opening, ...replies].flatMap((post) => (context.isMaintainer(post) ? [] : (post.actor?.login ?? []))),
  );
  if (thread.upvotes >= MUCH_DEMAND) reasons.push(["demand", { summary: `${thread.upvotes} thumbs up` }]);
  else if (users.size >= MUCH_DEMAND)
    reasons.push(["demand", { summary: `${users.size} users have joined the thread` }]);

  if (reasons.length === 0) return null;
  const topics = reasons.map(([topic]) => topic);
  return {
    priority: topics.includes("soundness") ? "critical" : topics.includes("performance") ? "important" : "moderate",
    topics,
    binding,
    evidence: reasons.map(([, evidence]) => evidence),
  };
}
