// One post of a conversation: who speaks, and what they say.
import type { Post } from "./reading.js";
import type { Speech, Statement } from "./statements.js";

export interface Speaker {
  isReporter: boolean;
  isMaintainer: boolean;
  /** A maintainer, or someone whose work the project has merged. */
  isInsider: boolean;
}

export type Limit = "workaround" | "unmerged" | "opt-in" | "other-fix" | "altered" | "other-solver";

export interface Said extends Statement {
  /** Why good news may not hold for the project as it is. */
  limit?: Limit;
}

export interface Turn extends Speech, Speaker {
  post: Post;
  statements: Said[];
  /** The turn that it replies to. Null for the opening post. */
  answers: Turn | null;
}
