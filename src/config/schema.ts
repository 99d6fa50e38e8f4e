import { z } from "zod";
import { profileSchema } from "./profile.js";
import { BUILT_IN_PROFILES } from "./profiles/index.js";

const text = z.string().min(1);
const names = z.array(text);

/** Accepts any letter case, and shows as an enum in the JSON Schema. */
function oneOf<const T extends readonly string[]>(values: T): z.ZodType<T[number]> {
  return z.preprocess((value) => (typeof value === "string" ? value.toLowerCase() : value), z.enum(values));
}

/** An object whose keys all have defaults. A heading with nothing under it is null in YAML. */
function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.infer<z.ZodObject<Shape>>> {
  return z.preprocess((value) => value ?? {}, z.strictObject(shape)).prefault({});
}

export const COMMENT_POINTS = ["regression", "close", "duplicate", "info", "fix"] as const;

export const configSchema = section({
  profile: oneOf(BUILT_IN_PROFILES.map(({ name }) => name))
    .optional()
    .describe("The built-in profile to start from. Detected if absent."),
  extend: profileSchema
    .omit({ name: true })
    .partial()
    .optional()
    .describe("Additions to the profile. Lists are put before the built-in ones; other values replace them."),
  maintainers: names.default([]).describe("Logins that count as maintainers, beside those inferred from the tracker."),
  botLogins: names.default([]).describe("User accounts under which solverbot has posted, other than the token's own."),
  report: section({
    target: oneOf(["discussion", "issue"]).default("discussion").describe("Where reports go."),
    category: text.optional().describe('The discussion category. Default: "Agentic Workflows", else General.'),
  }),
  comments: section({
    maxPerRun: z.int().min(0).max(20).default(20).describe("The most comments that one run makes; 0 turns them off."),
    cooldownDays: z.number().min(4).default(4).describe("The least days between two of our comments on an issue."),
    optOutLabels: names.default(["no-bot", "solverbot-ignore"]).describe("Issues with such a label get no comment."),
    points: z
      .array(oneOf(COMMENT_POINTS))
      .default([...COMMENT_POINTS])
      .describe("The kinds of comment to make."),
  }),
  respond: section({
    maxRunsPerDay: z
      .int()
      .min(0)
      .default(30)
      .describe("After this many runs in 24 hours, only people with write permission are answered."),
  }),
  reproducers: section({
    timeoutSeconds: z.number().positive().default(20).describe("The time that one run of a reproducer may take."),
    budgetSeconds: z.number().positive().default(900).describe("The time for all of them; the next run goes on."),
    memoryMb: z.int().positive().default(4096).describe("The memory that one run may use."),
    allowOptions: names.default([]).describe("Solver options to add to the allow-list. They must not touch files."),
    python: z
      .boolean()
      .default(false)
      .describe("Run Python programs against the build's bindings, inside the sandbox."),
  }),
  findings: section({
    hideMemorySafety: z
      .boolean()
      .default(false)
      .describe("Keeps the details of memory-safety findings out of public text."),
    dismiss: z
      .array(
        z.strictObject({
          fingerprint: z.string().regex(/^[0-9a-f]{16}$/i, "expected the 16 digits from the report, in quotes"),
          reason: text,
        }),
      )
      .default([])
      .describe("Findings that no longer count, each with its `fingerprint` and a `reason`."),
  }),
  fuzz: section({
    options: z
      .array(z.string().regex(/^[\w.-]+=[\w.+-]+$/, "expected name=value"))
      .default([])
      .describe("More solver options to vary, as name=value."),
    avoid: names.default([]).describe("Options, tactics and operators that the fuzzer must not use."),
    pullRequestSeconds: z
      .number()
      .min(0)
      .default(600)
      .describe("How long `verify` fuzzes what a pull request changed; 0 turns that off."),
    fileIssues: z.int().min(0).max(5).default(0).describe("How many new bugs a run may file as issues of their own."),
    issuesPerWeek: z
      .int()
      .min(0)
      .max(35)
      .default(3)
      .describe("The most such issues in any seven days. The other bugs wait, best first."),
  }),
  benchmark: section({
    inputs: text.optional().describe("The folder of .smt2 files that `benchmark` takes if it is given none."),
  }),
  analyze: section({
    checkers: names
      .default([])
      .describe("Analyzer checkers to add to the default ones; with a leading `-`, to turn off."),
    tidy: z.boolean().default(false).describe("Also run clang-tidy."),
  }),
  backlog: section({
    batch: z.int().positive().default(100).describe("Issues examined in a run."),
    longWaitDays: z
      .int()
      .positive()
      .default(90)
      .describe("Days without a maintainer's reply that make an issue notable."),
  }),
});

export type Config = z.infer<typeof configSchema>;
export type CommentSettings = Config["comments"];
