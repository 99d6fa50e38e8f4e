// A thread as turns: who speaks, and what they say once it is read in the light of what came before.
import { sameName } from "../github/thread.js";
import type { Evidence } from "./evidence.js";
import { qualified, type Limit } from "./limits.js";
import type { Maintainers } from "./maintainers.js";
import type { Post, Reading } from "./reading.js";
import { answeredBy, withSubjects } from "./short-replies.js";
import { speechOf } from "./speech.js";
import type { Speech, Statement } from "./statements.js";

export interface Speaker {
  isReporter: boolean;
  isMaintainer: boolean;
  /** A maintainer, or someone whose work the project has merged. */
  isInsider: boolean;
}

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

function speakerOf(post: Post, { thread }: Reading, maintainers: Maintainers): Speaker {
  const isMaintainer = maintainers.speaksIn(post);
  return {
    isReporter: post.actor !== null && thread.author !== null && sameName(post.actor.login, thread.author.login),
    isMaintainer,
    isInsider: isMaintainer || post.association === "CONTRIBUTOR",
  };
}

export interface Conversation {
  opening: Turn;
  /** Oldest first. */
  replies: Turn[];
}

const known = new WeakMap<Reading, Conversation>();

export function conversationOf(reading: Reading, maintainers: Maintainers): Conversation {
  const before = known.get(reading);
  if (before) return before;
  const turnOf = (post: Post): Turn => ({
    post,
    ...speakerOf(post, reading, maintainers),
    ...speechOf(post, reading),
    answers: null,
  });
  const opening = turnOf(reading.opening);
  const turns = [opening];
  for (const post of reading.replies) {
    const turn = turnOf(post);
    turn.answers = answeredBy(turn, turns);
    turn.statements = withSubjects(turn);
    turn.statements = qualified(turn, reading);
    turns.push(turn);
  }
  const conversation = { opening, replies: turns.slice(1) };
  known.set(reading, conversation);
  return conversation;
}

function nameOf({ isReporter, isMaintainer, isInsider }: Speaker): string {
  if (isReporter) return "The reporter";
  if (isMaintainer) return "A maintainer";
  return isInsider ? "A contributor" : "Another user";
}

/** `predicate` goes on from the speaker: "says it is fixed". */
export function quoting(turn: Turn, predicate: string, quote: Statement | string | undefined): Evidence {
  return {
    summary: `${nameOf(turn)} ${predicate}`,
    ...(quote && { quote: typeof quote === "string" ? quote : quote.quote }),
    url: turn.post.url,
  };
}
