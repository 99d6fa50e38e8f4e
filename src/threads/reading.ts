import { commentsOf, type Authored, type Thread } from "../github/thread.js";
import { readPost, type PostText } from "./post.js";

export interface Post extends PostText, Authored {
  url: string;
  association: string;
}

/** A thread with its posts split into prose and code, once for all the judgements. */
export interface Reading {
  thread: Thread;
  opening: Post;
  /** People's comments, oldest first. Bots' are left out. */
  replies: Post[];
  /** The names of the solver that it is about. Empty if the profile has none. */
  programs: readonly string[];
}

function postOf(body: string, { actor, at, url, association }: Omit<Post, keyof PostText>): Post {
  const { text, prose, code } = readPost(body);
  return { text, prose, code, actor, at, url, association };
}

/** `thread` must not hold our own comments: they are no evidence. */
export function readThread(thread: Thread, programs: readonly string[] = []): Reading {
  const { author: actor, createdAt: at, url, association } = thread;
  return {
    thread,
    programs,
    opening: postOf(thread.body, { actor, at, url, association }),
    replies: commentsOf(thread)
      .filter((comment) => !comment.actor?.isBot)
      .map((comment) => postOf(comment.body, comment)),
  };
}
