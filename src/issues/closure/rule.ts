// A closure rule looks at one issue and yields dated signs. It knows no other rule: `weigh` reads them together.
import type { Profile } from "../../config/profile.js";
import type { Conversation } from "../../threads/conversation.js";
import type { Evidence } from "../../threads/evidence.js";
import type { Nature } from "../../threads/nature/index.js";
import type { Reading } from "../../threads/reading.js";
import type { Speaker } from "../../threads/turn.js";
import type { Changes } from "./changes.js";

export type Reason = "fixed" | "resolved" | "answered" | "obsolete";

/** A sign against closing cancels the signs for it that are no later and no heavier than itself. */
export const WEIGHT = {
  /** Worth a look, never a recommendation. */
  hint: 0,
  /** It follows from how the thread ends, and any further discussion cancels it. */
  implied: 1,
  /** Someone who can know says so. */
  stated: 2,
  /** The repository shows it. Nothing less closes a soundness bug. */
  shown: 3,
} as const;
export type Weight = (typeof WEIGHT)[keyof typeof WEIGHT];

/** A change that is on the default branch. */
export interface Fix {
  sha?: string;
  pullRequest?: number;
}

export interface Sign {
  /** Why the issue can be closed, or null for a sign against. */
  reason: Reason | null;
  weight: Weight;
  at: string;
  evidence: Evidence;
  fix?: Fix;
  byReporter?: boolean;
  /** A sign against that is void when its own comment also speaks for closing. */
  isCircumstantial?: boolean;
}

export interface ClosureSubject extends Conversation {
  reading: Reading;
  nature: Nature;
  changes: Changes;
  profile: Profile;
}

export type Rule = (subject: ClosureSubject) => Iterable<Sign>;

/** How much someone's word weighs. */
export function standingOf({ isMaintainer, isReporter, isInsider }: Speaker): Weight {
  if (isMaintainer || isReporter) return WEIGHT.stated;
  return isInsider ? WEIGHT.implied : WEIGHT.hint;
}

export function against(weight: Weight, at: string, evidence: Evidence): Sign {
  return { reason: null, weight, at, evidence };
}
