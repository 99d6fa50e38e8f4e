import { sameName } from "../../github/thread.js";
import type { Evidence } from "../evidence.js";
import type { Maintainers } from "../maintainers.js";
import type { Post, Reading } from "../reading.js";
import { affirms, quoteOf, statementsOf, type Statement } from "./statements.js";

/** A reply, with who made it. */
export interface Reply {
  post: Post;
  isReporter: boolean;
  isMaintainer: boolean;
  /** A maintainer, or someone whose work the project has merged. */
  isInsider: boolean;
  statements: Statement[];
}

export function repliesOf({ thread, replies }: Reading, maintainers: Maintainers, repository: string): Reply[] {
  return replies.map((post) => {
    const isMaintainer = maintainers.speaksIn(post);
    return {
      post,
      isReporter: post.actor !== null && thread.author !== null && sameName(post.actor.login, thread.author.login),
      isMaintainer,
      isInsider: isMaintainer || post.association === "CONTRIBUTOR",
      statements: statementsOf(post.prose, repository),
    };
  });
}

/** The first statement that holds the pattern as a fact. */
export function affirming({ statements }: Reply, pattern: RegExp): Statement | undefined {
  return statements.find((statement) => affirms(statement, pattern));
}

/** The first statement that holds the pattern, in any mood. */
export function mentioning({ statements }: Reply, pattern: RegExp): Statement | undefined {
  return statements.find(({ words }) => pattern.test(words));
}

export function asks({ statements }: Reply): boolean {
  return statements.some(({ clause }) => clause.isQuestion);
}

function speaker({ isReporter, isMaintainer, isInsider }: Reply): string {
  if (isReporter) return "The reporter";
  if (isMaintainer) return "A maintainer";
  return isInsider ? "A contributor" : "Another user";
}

/** `predicate` goes on from the speaker: "says it is fixed". */
export function quoting(reply: Reply, predicate: string, statement: Statement | undefined): Evidence {
  return {
    summary: `${speaker(reply)} ${predicate}`,
    ...(statement && { quote: quoteOf(statement) }),
    url: reply.post.url,
  };
}
