// A finding is tested again like any reproducer, and its state follows from the verdict.
import type { Build } from "../builds/build.js";
import type { CheckContext } from "../builds/check-context.js";
import type { SeenFinding } from "../findings/finding.js";
import type { Ancestry } from "../git/ancestry.js";
import { readAncestry } from "../git/graph.js";
import { detectorsNeeded, type Sought } from "../repro/blind-spot.js";
import { check } from "../repro/check.js";
import { badRunOf } from "../repro/findings.js";
import type { Reproducer } from "../repro/reproducer.js";
import type { Database } from "../store/database.js";
import { memoised } from "../support/collections.js";
import { digest } from "../support/digest.js";
import type { StoredRun } from "./readings.js";
import { Evidence } from "./table.js";
import { verdictOf } from "./verdict.js";

export const inputOf = (finding: SeenFinding): string =>
  digest([finding.fingerprint, finding.case ?? finding.witnesses[0]]);

const readers = new WeakMap<Database, (commit: string) => Promise<Ancestry>>();

function ancestryOf({ commit = "", source }: Build, { db, workspace }: CheckContext): Promise<Ancestry> {
  const read = readers.get(db) ?? memoised((tip: string) => readAncestry([workspace.source, source], tip));
  readers.set(db, read);
  return read(commit);
}

/** The run that last showed a finding. A state file of format 5 has no record of its build. */
export function sightingOf(finding: SeenFinding, ranAt: string, sought: Sought = { symptom: null }): StoredRun {
  const bad = badRunOf(finding);
  const { build = { id: "", name: "an earlier build", detectors: detectorsNeeded({ ...sought, bad }) } } = bad;
  return { ...bad, build, result: "shows", detail: finding.message, ranAt };
}

/** The table, with that run in it. */
export async function evidenceWith(
  finding: SeenFinding,
  sought: Sought,
  { db, about }: CheckContext,
): Promise<Evidence> {
  const evidence = await Evidence.of(db);
  await evidence.add(inputOf(finding), sightingOf(finding, about.ranAt, sought));
  return evidence;
}

export async function isFixed<B extends Build>(
  finding: SeenFinding,
  reproducer: Reproducer<B>,
  build: B,
  context: CheckContext,
): Promise<boolean> {
  const [input, evidence] = [inputOf(finding), await evidenceWith(finding, reproducer, context)];
  const today = { ...(await check({ ...reproducer, bad: badRunOf(finding) }, build)), ranAt: context.about.ranAt };
  await evidence.add(input, today);
  // A check follows one branch, so in a shallow clone an earlier run stands for an earlier commit.
  const question = { ...reproducer, today, isGivenAsEarlier: () => true };
  const { state } = verdictOf(
    question,
    evidence.runsOf(input),
    await ancestryOf(build, context),
    context.workspace.profile,
  );
  return state === "fixed";
}

/** Whether it was last seen on a build that was made otherwise than `today`, or on a commit that the checkout lacks. */
export async function isOutOfReach(
  finding: SeenFinding,
  today: Build | undefined,
  context: CheckContext,
): Promise<boolean> {
  const [{ build }, { revision }] = [badRunOf(finding), context.about];
  if (build?.recipe && today && (build.recipe !== today.recipe || build.optimisation !== today.optimisation))
    return true;
  if (!build?.commit || !revision) return false;
  return (await ancestryOf({ ...build, commit: revision }, context)).holds(revision, build.commit) === false;
}

/** Whether a fixed finding shows only because this build does not hold its fix. */
export async function lacksItsFix(fixed: SeenFinding, seen: SeenFinding, context: CheckContext): Promise<boolean> {
  const { build } = badRunOf(seen);
  if (!build?.commit) return false;
  const evidence = await Evidence.of(context.db);
  const [input = ""] = await evidence.load([inputOf(fixed)]);
  const ancestry = await ancestryOf(build, context);
  const cleans = evidence.runsOf(input).filter(({ result }) => result === "clean");
  const { commit } = build;
  return (
    cleans.length > 0 && cleans.every((run) => run.build.commit && ancestry.holds(commit, run.build.commit) === false)
  );
}
