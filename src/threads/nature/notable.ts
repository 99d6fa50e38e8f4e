// Issues that deserve a maintainer's attention whatever else is decided about them.
import { daysBetween } from "../../support/time.js";
import type { Evidence } from "../evidence.js";
import { SLOW } from "../reproducers/named-symptoms.js";
import type { Nature } from "./index.js";
import type { Post, Reading } from "../reading.js";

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
const PERFORMANCE = new RegExp(`${SLOW.source}|\\b(?:perf|performance|slow)\\b`, "i");
const API_OR_USABILITY = /\b(?:api|usability|bindings?|error messages?|confusing|misleading)\b/i;

export function notability({ thread, opening, replies }: Reading, context: NotableContext): Notable | null {
  const { nature, binding } = context;
  const reasons: [Notable["topics"][number], Evidence][] = [];
  const isComplaint = nature.kind === "bug";

  if (nature.soundnessEvidence) {
    const { summary, ...source } = nature.soundnessEvidence;
    reasons.push(["soundness", { summary: `Wrong answer or invalid model. ${summary}`, ...source }]);
  }
  // The title stands beside the evidence already.
  const wordsThat = (pattern: RegExp): Omit<Evidence, "summary"> => ({
    quote: pattern.test(thread.title)
      ? undefined
      : [...thread.labels.map((label) => `label: ${label}`), ...opening.prose.split(/(?<=[.!?])\s|\n/)].find((text) =>
          pattern.test(text),
        ),
    url: thread.url,
  });
  if (nature.performance && isComplaint)
    reasons.push(["performance", { summary: "Performance problem", ...wordsThat(PERFORMANCE) }]);
  if (isComplaint && (binding !== null || API_OR_USABILITY.test([thread.title, ...thread.labels].join(" ")))) {
    reasons.push(["api", { summary: "API or usability problem", ...wordsThat(API_OR_USABILITY) }]);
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
