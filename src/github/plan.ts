// plan.json: what a job wants written to GitHub. It may come from a job that ran strangers' input.
import { z } from "zod";
import { UsageError } from "../support/errors.js";
import { readJsonFile } from "../support/text-file.js";
import { timestamp } from "../support/time.js";
import { validate } from "../support/validation.js";
import { MARKER_WORD } from "./marker.js";

export const PLAN_VERSION = 1;

/** What we write stays under this. The rest of GitHub's 65,536 characters is room for markers and defusing. */
export const BODY_BUDGET = 60_000;
export const BODY_LIMIT = 65_536;

const word = z.string().regex(MARKER_WORD, "expected lower-case letters, digits and hyphens");
const body = z
  .string()
  .min(1)
  .max(BODY_BUDGET + 1000);

const commentSchema = z.object({
  kind: z.literal("comment"),
  issue: z.int32().positive(),
  point: word,
  /** The digest of the conversation that was judged. */
  conversation: word.optional(),
  /** The digest of the title and the opening post, for a comment that later replies do not outdate. */
  opening: word.optional(),
  covers: z
    .array(z.string().regex(/^[a-z]{1,10}$/))
    .max(5)
    .optional(),
  /** It rewrites our comment with that point, and is not worth a new one. */
  onlyUpdate: z.boolean().optional(),
  body,
});

/** The one comment that a job keeps on a pull request. */
const pullRequestSchema = z.object({
  kind: z.literal("comment"),
  pullRequest: z.int32().positive(),
  point: word,
  /** It may rewrite our comment, but is not worth a new one. */
  onlyUpdate: z.boolean(),
  body,
});

/** An issue of its own for a bug. None is filed if one of the `alike` findings has one. */
const bugSchema = z.object({
  kind: z.literal("issue"),
  finding: word,
  alike: z.array(word).optional(),
  title: z.string().trim().min(1).max(200),
  body,
});

/** A job's report. As a discussion it replaces the job's earlier ones; as an issue it rewrites the tracking issue. */
const reportSchema = z.object({
  kind: z.enum(["discussion", "issue"]),
  title: z.string().trim().min(1).max(200),
  digest: word,
  body,
});

// Chosen by hand, since a union's error would not say which field is wrong.
const writeSchema = z.looseObject({ kind: z.enum(["comment", "discussion", "issue"]) }).transform((write, context) => {
  const schema =
    write.kind === "comment"
      ? "pullRequest" in write
        ? pullRequestSchema
        : commentSchema
      : "finding" in write
        ? bugSchema
        : reportSchema;
  const { data, error } = schema.safeParse(write);
  for (const { message, path } of error?.issues ?? []) context.addIssue({ code: "custom", message, path });
  return data ?? z.NEVER;
});

const planSchema = z.object({
  version: z.literal(PLAN_VERSION),
  repository: z.string(),
  job: word,
  madeAt: z.iso.datetime({ offset: true }).transform(timestamp).optional(),
  /** Why there is nothing to write. */
  noop: z.string().nullish(),
  writes: z
    .array(writeSchema)
    .refine(
      (writes) => writes.filter((write) => !("issue" in write || "finding" in write)).length <= 1,
      "a plan holds at most one report",
    ),
  /** A report with no news in it. It is posted only if GitHub lacks it, as after a `publish` that failed. */
  standing: reportSchema.optional(),
  /** The id of a comment with a command, which gets a reaction to show that it was seen. */
  reactTo: z.int().positive().optional(),
});

export type Plan = z.infer<typeof planSchema>;
export type CommentWrite = z.infer<typeof commentSchema>;
export type PullRequestWrite = z.infer<typeof pullRequestSchema>;
export type BugWrite = z.infer<typeof bugSchema>;
export type ReportWrite = z.infer<typeof reportSchema>;

export function readPlan(path: string): Plan {
  const json = readJsonFile(path, "the plan");
  const version = z.object({ version: z.number() }).safeParse(json).data?.version ?? 0;
  if (version > PLAN_VERSION) {
    throw new UsageError(
      `The plan ${path} has version ${version}, and this solverbot reads up to ${PLAN_VERSION}`,
      "Publish it with the release that made it.",
    );
  }
  const remedy = "Run the job again to make a new one.";
  return validate(planSchema, json, (problem) => new UsageError(`The plan ${path} is wrong at ${problem}`, remedy));
}
