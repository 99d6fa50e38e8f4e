// A thread as turns: who speaks, and what they say once it is read in the light of what came before.
import { sameName } from "../github/thread.js";
import type { Evidence } from "./evidence.js";
import { baselineOf, qualified, type Baseline } from "./limits.js";
import type { Maintainers } from "./maintainers.js";
import type { Post, Reading } from "./reading.js";
import { answeredBy, withSubjects } from "./short-replies.js";
import { speechOf } from "./speech.js";
import type { Speech, Statement } from "./statements.js";
import type { Speaker, Turn } from "./turn.js";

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

const NAMES_ISSUE = /#\d|GH-\d|\/issues\/\d/i;

/** Until somebody replies, all that matters of the opening post is what it says of other issues. */
function speechOnIssues(post: Post, reading: Reading): Speech {
  if (!NAMES_ISSUE.test(post.prose)) return { statements: [], references: [], sentences: [] };
  return speechOf(post, reading, (text) => NAMES_ISSUE.test(text));
}

const known = new WeakMap<Reading, Conversation>();

export function conversationOf(reading: Reading, maintainers: Maintainers): Conversation {
  const before = known.get(reading);
  if (before) return before;
  const turnOf = (post: Post): Turn => ({
    post,
    ...speakerOf(post, reading, maintainers),
    ...(reading.replies.length > 0 ? speechOf(post, reading) : speechOnIssues(post, reading)),
    answers: null,
  });
  const opening = turnOf(reading.opening);
  const turns = [opening];
  let baseline: Baseline | undefined;
  for (const post of reading.replies) {
    const turn = turnOf(post);
    turn.answers = answeredBy(turn, turns);
    turn.statements = withSubjects(turn);
    turn.statements = qualified(turn, (baseline ??= baselineOf(reading)));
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
