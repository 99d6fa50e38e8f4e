// A finding, and the result.json of a check. `merge` reads these back, so they are a schema.
import { z } from "zod";

export const SEVERITIES = ["critical", "high", "medium", "low"] as const;
export type Severity = (typeof SEVERITIES)[number];

const stepSchema = z.object({ message: z.string(), file: z.string().optional(), line: z.int().optional() });

const findingSchema = z.object({
  fingerprint: z.string(),
  category: z.string(),
  severity: z.enum(SEVERITIES),
  state: z.enum(["new", "known", "fixed", "regressed"]),
  message: z.string(),
  file: z.string().optional(),
  line: z.int().optional(),
  function: z.string().optional(),
  /** The tools that found it. */
  foundBy: z.array(z.string()),
  /** The analyzer's checker. */
  checker: z.string().optional(),
  /** What different tools' names for one kind of bug have in common. */
  family: z.string(),
  /** The key of its signature, if that is telling. */
  signature: z.string().optional(),
  /** The tests or source files in which it was seen. Only a run of these can show it fixed. */
  witnesses: z.array(z.string()),
  /** Stacks, or the analyzer's path of events. */
  traces: z.array(z.object({ title: z.string(), steps: z.array(stepSchema) })).default([]),
  /** A shell command that shows it. */
  reproduce: z.string().optional(),
  /** Of a fuzz finding: its file from the output folder, the command to which that is appended, and the file's text. */
  reproducer: z.string().optional(),
  command: z.array(z.string()).optional(),
  script: z.string().optional(),
  expected: z.string().optional(),
  actual: z.string().optional(),
  /** What the fuzzer needs to test it again. */
  case: z
    .object({
      text: z.string(),
      isWellFormed: z.boolean(),
      isCrashOnly: z.boolean().optional(),
      options: z.array(z.string()),
    })
    .optional(),
  /** The options and operators that an issue about the same wrong result would hold. */
  keywords: z.array(z.string()).optional(),
  /** What the fuzzer groups it by: what it needs, and a sample of the edges that few other inputs take. */
  cause: z
    .object({
      signature: z.string().nullable(),
      isTelling: z.boolean(),
      settings: z.array(z.string()),
      operators: z.array(z.string()),
    })
    .optional(),
  rareEdges: z.array(z.int()).optional(),
  /** Other findings that are taken to have its cause. */
  alike: z
    .array(
      z.object({
        fingerprint: z.string(),
        category: z.string(),
        message: z.string(),
        reproducer: z.string().optional(),
        because: z.string(),
      }),
    )
    .optional(),
  /** The run that showed it, with its build. Its form is the `BadRun` of repro/. */
  run: z.unknown().optional(),
  /** Its guilty commit, and the same in words. */
  introducedBy: z
    .union([z.object({ commit: z.string() }), z.object({ range: z.tuple([z.string(), z.string()]) })])
    .optional(),
  history: z.string().optional(),
  intermittent: z.boolean().optional(),
  /** Why it is probably a false positive. */
  doubt: z.string().optional(),
  /** The reason given in the config. */
  dismissed: z.string().optional(),
  /** False if this run did not reach it. */
  covered: z.boolean().optional(),
  /** Open issues with the same signature. */
  issues: z.array(z.int()).default([]),
});

const asideSchema = z.object({ reproducer: z.string(), command: z.array(z.string()), message: z.string() });

/** What a change does to the reproducers of one issue or finding. */
const effectSchema = z.object({
  issue: z.int().optional(),
  fingerprint: z.string().optional(),
  /**
   * `breaks`: its symptom is back. `crashes`: it has another failure. `stops`: it times out or is rejected. `stays`: it
   * shows before and after. `untold`: the runs do not say.
   */
  effect: z.enum(["fixes", "breaks", "crashes", "stops", "stays", "untold"]),
  /** The pull request says that it fixes this issue. */
  isClaimed: z.boolean(),
  /** It was closed, or found fixed, before the change. */
  wasFixed: z.boolean(),
  reason: z.string(),
  /** The command and its output, on the base and on the merge. */
  before: z.string().optional(),
  after: z.string().optional(),
});

const trendSchema = z.array(z.object({ date: z.iso.date(), counts: z.record(z.string().regex(/^[a-z ]+$/), z.int()) }));

/** The edges of the project's own code that the fuzzer's inputs took. */
const reachedSchema = z.object({
  edges: z.int(),
  reached: z.int(),
  components: z.array(z.object({ name: z.string(), edges: z.int(), reached: z.int() })),
  /** The files with the most edges in functions that nothing entered. */
  unreached: z.array(z.object({ file: z.string(), edges: z.int(), unentered: z.int() })),
  changed: z
    .object({
      since: z.string(),
      functions: z.int(),
      entered: z.int(),
      unreached: z.array(z.object({ file: z.string(), line: z.int(), function: z.string() })),
    })
    .optional(),
  trend: trendSchema.optional(),
});

export const checkResultSchema = z.object({
  /** Names the report, as in `sanitize-asan`. */
  job: z.string(),
  title: z.string(),
  status: z.enum(["clean", "findings", "partial", "timeout", "error"]),
  error: z.string().optional(),
  repository: z.string(),
  repositoryUrl: z.string().nullable(),
  revision: z.string().nullable(),
  ranAt: z.string(),
  shard: z.object({ index: z.int(), count: z.int() }).optional(),
  coverage: z.array(z.object({ unit: z.string(), done: z.int(), total: z.int(), reused: z.int() })),
  /** Units that overran their own time limit. */
  timeouts: z.array(z.string()),
  notes: z.array(z.string()),
  findings: z.array(findingSchema),
  trend: trendSchema.optional(),
  reached: reachedSchema.optional(),
  seed: z.int().optional(),
  statistics: z.record(z.string(), z.union([z.number(), z.string()])).optional(),
  /** Inputs that took too long, and disagreements that no model settled. Neither is a finding. */
  slow: z.array(asideSchema).optional(),
  unsettled: z.array(asideSchema).optional(),
  effects: z.array(effectSchema).optional(),
});

export type Finding = z.infer<typeof findingSchema>;
export type Effect = z.infer<typeof effectSchema>;
export type Trace = Finding["traces"][number];
export type CheckResult = z.infer<typeof checkResultSchema>;
export type UnitCount = CheckResult["coverage"][number];

/** What a tool saw, before it is held against earlier runs. */
export type SeenFinding = Omit<Finding, "state" | "issues">;

export function isOpen({ state, dismissed }: Finding): boolean {
  return state !== "fixed" && dismissed === undefined;
}

export function isNews({ state, dismissed }: Finding): boolean {
  return state !== "known" && dismissed === undefined;
}

export function severityRank({ severity }: Pick<Finding, "severity">): number {
  return SEVERITIES.indexOf(severity);
}

/** `partial` outranks `findings`, and nothing is `clean` unless every unit ran to its end. */
export function statusOf({ error, coverage, timeouts, findings }: Omit<CheckResult, "status">): CheckResult["status"] {
  if (error !== undefined) return "error";
  const unreached = coverage.reduce((sum, { done, total }) => sum + total - done, 0);
  if (unreached > timeouts.length) return "partial";
  if (findings.some(isOpen)) return "findings";
  return timeouts.length > 0 ? "timeout" : "clean";
}
