// GitHub's payload for `issues` or `issue_comment`, and what it asks of us.
import { z } from "zod";
import { ANSWER, replyTo } from "../github/comment-policy.js";
import { readMarker } from "../github/marker.js";
import { restThreadSchema, toActor, type RestThread } from "../github/rest-thread.js";
import { sameName } from "../github/thread.js";
import { unique } from "../support/collections.js";
import { digest } from "../support/digest.js";
import { UsageError } from "../support/errors.js";
import { readJsonFile, withUnixNewlines } from "../support/text-file.js";
import { validate } from "../support/validation.js";
import { commandsIn } from "../threads/commands.js";
import { readPost } from "../threads/post.js";

export const TASKS = ["rerun", "reduce", "bisect"] as const;
const ISSUE_ACTIONS = ["opened", "edited", "reopened"];

const text = z.string().nullish();
const user = z.object({ login: text, type: text }).nullish();
const eventSchema = z.object({
  action: text,
  issue: restThreadSchema.shape.issue,
  comment: z
    .object({
      id: z.int().positive().nullish(),
      body: text,
      user,
      author_association: text,
      html_url: text,
      created_at: z.iso.datetime({ offset: true }).nullish(),
    })
    .nullish(),
  sender: user,
  changes: z.object({ body: z.unknown().optional() }).nullish(),
  repository: z.object({ full_name: text }).nullish(),
});

export type IssueEvent = z.infer<typeof eventSchema>;

export interface EventRequest {
  /** `answer` is for the report itself, and `help` for a command that we do not know. */
  task: "answer" | "help" | (typeof TASKS)[number];
  /** That of the comment that we would write. */
  point: string;
  /** Who asks, and their `author_association` if the event gives it. */
  login: string;
  association: string;
  commentId?: number;
  /** What an edit of the issue changed. */
  edited?: "body" | "title";
  /** Further commands in the same comment. */
  ignored?: string[];
}

export function readEvent(path: string | undefined): IssueEvent {
  const remedy =
    "Give --event the payload of an issues or issue_comment event; in a workflow, it is $GITHUB_EVENT_PATH.";
  if (path === undefined) throw new UsageError("No event was given", remedy);
  const wrong = (problem: string): Error => new UsageError(`The event ${path} is wrong at ${problem}`, remedy);
  return validate(eventSchema, readJsonFile(path, "the event"), wrong);
}

export function asFixtureRecord({ issue, comment }: IssueEvent): RestThread {
  return { issue, events: comment ? [{ ...comment, event: "commented" }] : [] };
}

/** The request, or why the event holds none. */
export function requestIn({ action: given, issue, comment, sender, changes }: IssueEvent): EventRequest | string {
  if (issue.pull_request) return "it is about a pull request";
  const action = given?.toLowerCase() ?? (comment ? "created" : "opened");
  if (!comment) {
    if (!ISSUE_ACTIONS.includes(action)) return "the issue is neither new nor edited";
    const login = sender?.login ?? issue.user?.login ?? "";
    const association = sameName(login, issue.user?.login ?? "") ? issue.author_association : null;
    const edited = action !== "edited" ? undefined : !changes || changes.body ? "body" : "title";
    return { task: "answer", point: ANSWER, edited, login, association: association?.toUpperCase() ?? "NONE" };
  }
  // An edit may be by someone else than the comment's author.
  if (action !== "created") return "the comment is not new";
  const author = toActor(comment.user ?? sender);
  const body = withUnixNewlines(comment.body ?? "");
  if (!author || author.isBot || readMarker(body)) return "the comment is not a person's";
  // The backlog job reads dismissals from the thread.
  const [command, ...others] = commandsIn(readPost(body).prose).filter(({ name }) => name !== "dismiss");
  if (!command) return "the comment holds no command to carry out";
  return {
    task: TASKS.find((task) => task === command.name) ?? "help",
    point: replyTo(comment.id ?? parseInt(digest([author.login, body, comment.created_at]).slice(0, 10), 16)),
    login: author.login,
    association: comment.author_association?.toUpperCase() ?? "NONE",
    ignored: unique(others.map(({ name }) => name)).filter((name) => name !== command.name),
    commentId: comment.id ?? undefined,
  };
}
