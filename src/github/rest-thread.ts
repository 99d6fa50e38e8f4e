// Reads the REST shapes that fixture folders hold. Fields may be absent, and unknown events are passed over.
import { z } from "zod";
import { compareText } from "../support/collections.js";
import { withUnixNewlines } from "../support/text-file.js";
import { timestamp } from "../support/time.js";
import { linesMentioning, type Actor, type Linked, type Thread, type ThreadEvent } from "./thread.js";

const text = z.string().nullish();
const time = z
  .string()
  .refine((value) => !Number.isNaN(Date.parse(value)), "expected a date such as 2025-01-31T12:00:00Z")
  .nullish();
const user = z.object({ login: text, type: text }).nullish();
const label = z.union([z.string(), z.object({ name: text })]);

const reactions = z.object({ "+1": z.int().min(0).nullish(), "-1": z.int().min(0).nullish() }).nullish();

const linkedSchema = z.object({
  number: z.number().nullish(),
  title: text,
  body: text,
  state: text,
  html_url: text,
  repository_url: text,
  repository: z.object({ full_name: text }).nullish(),
  pull_request: z.object({ merged_at: time, merge_commit_sha: text, base_ref: text }).nullish(),
});

const eventSchema = z.object({
  event: text,
  created_at: time,
  actor: user,
  user,
  body: text,
  node_id: text,
  html_url: text,
  author_association: text,
  commit_id: text,
  reactions,
  label: label.nullish(),
  source: z.object({ issue: linkedSchema.nullish() }).nullish(),
  // REST has no such fields; `snapshot` adds them so that a recording loses nothing.
  canonical: linkedSchema.nullish(),
  will_close_target: z.boolean().nullish(),
  viewer_did_author: z.boolean().nullish(),
  downvoters: z.array(z.string().nullable()).nullish(),
});

export const restThreadSchema = z.object({
  issue: linkedSchema.extend({
    number: z.int().positive(),
    user,
    author_association: text,
    labels: z.array(label).nullish(),
    state_reason: text,
    locked: z.boolean().nullish(),
    reactions,
    viewer_did_author: z.boolean().nullish(),
    // Added by `snapshot`.
    deleted_comment_authors: z.array(user).nullish(),
    created_at: time,
    updated_at: time,
    closed_at: time,
  }),
  events: z.array(eventSchema).nullish(),
});

export type RestThread = z.infer<typeof restThreadSchema>;
export type RestEvent = z.infer<typeof eventSchema>;
export type RestLinked = z.infer<typeof linkedSchema>;

export function toActor(account: z.infer<typeof user>): Actor | null {
  if (!account?.login || account.login === "ghost") return null;
  const login = account.login.replace(/\[bot\]$/, "");
  return { login, isBot: account.type?.toLowerCase() === "bot" || login !== account.login };
}

function labelName(value: z.infer<typeof label>): string {
  return typeof value === "string" ? value : (value.name ?? "");
}

/** OWNER/NAME, from whichever field gives it. */
export function repositoryOf(issue: RestLinked): string | undefined {
  return (
    issue.repository?.full_name ??
    /\/repos\/([^/]+\/[^/]+)$/.exec(issue.repository_url ?? "")?.[1] ??
    /^https?:\/\/[^/]+\/([^/]+\/[^/]+)\/(?:issues|pull)\//.exec(issue.html_url ?? "")?.[1]
  );
}

function toLinked(issue: RestLinked | null | undefined): Linked | null {
  if (!issue?.number) return null;
  const repository = repositoryOf(issue);
  if (!repository) return null;
  const url = issue.html_url ?? `https://github.com/${repository}/issues/${issue.number}`;
  return { repository, number: issue.number, url, title: issue.title ?? "" };
}

function toEvent(event: RestEvent, at: string, issue: Pick<Thread, "number" | "url">): ThreadEvent | null {
  const authored = { actor: toActor(event.user ?? event.actor), at };
  const kind = event.event?.toLowerCase();
  switch (kind) {
    case "commented":
      return {
        type: "comment",
        ...authored,
        id: event.node_id ?? "",
        url: event.html_url ?? issue.url,
        body: withUnixNewlines(event.body ?? ""),
        association: event.author_association?.toUpperCase() ?? "NONE",
        byViewer: event.viewer_did_author ?? false,
        downvoters: event.downvoters ?? (event.reactions?.["-1"] ? [null] : []),
      };
    case "referenced":
      return event.commit_id ? { type: "commit", ...authored, sha: event.commit_id } : null;
    case "cross-referenced": {
      const origin = event.source?.issue;
      const source = toLinked(origin);
      if (!origin || !source) return null;
      if (!origin.pull_request) return { type: "issue", ...authored, source };
      const { merged_at, merge_commit_sha, base_ref } = origin.pull_request;
      return {
        type: "pull-request",
        ...authored,
        source,
        mentions: linesMentioning(origin.body ?? "", issue.number),
        closes: event.will_close_target ?? false,
        state: merged_at ? "merged" : origin.state?.toLowerCase() === "closed" ? "closed" : "open",
        mergedAt: merged_at ? timestamp(merged_at) : null,
        mergeCommit: merge_commit_sha ?? null,
        baseBranch: base_ref ?? null,
      };
    }
    case "closed":
      return { type: "closed", ...authored, sha: event.commit_id ?? null };
    case "marked_as_duplicate":
      return { type: "marked-duplicate", ...authored, canonical: toLinked(event.canonical) };
    case "unmarked_as_duplicate":
      return { type: "unmarked-duplicate", ...authored, canonical: toLinked(event.canonical) };
    case "labeled":
    case "unlabeled":
      return { type: kind, ...authored, label: labelName(event.label ?? "") };
    case "reopened":
    case "assigned":
    case "milestoned":
      return { type: kind, ...authored };
    default:
      return null;
  }
}

export function threadFromRest({ issue, events }: RestThread, repositoryUrl: string): Thread {
  const createdAt = timestamp(issue.created_at ?? issue.updated_at ?? 0);
  const identity = { number: issue.number, url: issue.html_url ?? `${repositoryUrl}/issues/${issue.number}` };
  let latest = createdAt;
  const timeline = (events ?? []).flatMap((event) => {
    // An undated event keeps its place after the one before it.
    if (event.created_at) latest = timestamp(event.created_at);
    return toEvent(event, latest, identity) ?? [];
  });
  return {
    number: identity.number,
    url: identity.url,
    title: issue.title ?? "",
    body: withUnixNewlines(issue.body ?? ""),
    author: toActor(issue.user),
    association: issue.author_association?.toUpperCase() ?? "NONE",
    byViewer: issue.viewer_did_author ?? false,
    labels: (issue.labels ?? []).map(labelName).filter(Boolean),
    isOpen: issue.state?.toLowerCase() !== "closed",
    stateReason: issue.state_reason?.toLowerCase() ?? null,
    locked: issue.locked ?? false,
    upvotes: issue.reactions?.["+1"] ?? 0,
    createdAt,
    updatedAt: issue.updated_at ? timestamp(issue.updated_at) : latest,
    closedAt: issue.closed_at ? timestamp(issue.closed_at) : null,
    deletedAuthors: (issue.deleted_comment_authors ?? []).flatMap((account) => toActor(account) ?? []),
    events: timeline.sort((a, b) => compareText(a.at, b.at)),
  };
}
