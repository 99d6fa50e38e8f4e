// The `regress` command: finds a build from before an issue's fix, and writes the test.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { bugsOf } from "../backlog/rerun/history.js";
import type { Reruns, Subject } from "../backlog/rerun/index.js";
import { nothingToRun, rerunOneIssue } from "../backlog/rerun/one-issue.js";
import { setUpReruns } from "../backlog/rerun/setup.js";
import type { Rerun } from "../backlog/rerun/verdict.js";
import type { SolverBuild } from "../builds/build.js";
import { requireSolver } from "../builds/make-solver.js";
import { workspaceOf, type Workspace } from "../builds/workspace.js";
import type { Invocation } from "../config/invocation.js";
import type { Options } from "../config/options.js";
import { loadConfig, outputFolder, requiredSource } from "../config/settings.js";
import { statePath } from "../config/state-path.js";
import { openCheckout } from "../git/checkout.js";
import { loadHistory } from "../git/load-history.js";
import { PLAN_VERSION, type Plan } from "../github/plan.js";
import { answerOf } from "../history/answer.js";
import type { Bug } from "../history/bug.js";
import { DEBUG, fullestKindFor, type SolverKind } from "../history/kinds.js";
import { openPast } from "../history/past.js";
import { Search } from "../history/search.js";
import { jsonText } from "../queries/query.js";
import type { CommandResult } from "../report/command-result.js";
import { prepareJobFiles, writeJobFiles } from "../report/job-files.js";
import { fenced } from "../report/markdown.js";
import { check } from "../repro/check.js";
import { FLAKY } from "../repro/reproducer.js";
import type { Database } from "../store/database.js";
import { withState } from "../store/state-file.js";
import { memoised } from "../support/collections.js";
import { JobError, UsageError } from "../support/errors.js";
import { timestamp } from "../support/time.js";
import { joinWords } from "../support/words.js";
import { pathOfTest, writeTest, type Form } from "./form.js";
import { makeTest, type FixedScript, type MadeTest } from "./make-test.js";

interface Finder {
  invocation: Invocation;
  workspace: Workspace;
  db: Database;
}

/** The last commit with the bug. A fix that is not committed yet spares the search. */
async function commitBeforeFix(
  rerun: Rerun,
  issue: { subjects: Subject[]; reruns: Reruns },
  { invocation, workspace, db }: Finder,
): Promise<string | undefined> {
  const { options, log } = invocation;
  const { source } = workspace;
  if (options.bad !== undefined) return (await openCheckout(source, options.bad)).head;
  const past = await openPast(workspace, await loadHistory(await openCheckout(source, options.rev ?? "HEAD"), db), db);
  const bug = bugsOf(issue.subjects, issue.reruns, past).get(rerun) as Bug<SolverBuild>;
  // A bug that HEAD still has is not followed to its cause.
  const search = new Search([bug], past);
  const isOpen = (): boolean =>
    search.stateOf(bug).records.get(past.lines.pointOf(past.lines.history.head).sha)?.mark !== "bad";
  await search.run({ isOwn: isOpen });
  for (const note of search.notes) log.warn(note);
  const { fixedBy, seen } = await answerOf(search.stateOf(bug), past.lines, source);
  return fixedBy?.range[0] ?? seen?.commit;
}

function rootOfTests({ output }: Options, form: Form, source: string, out: string): string {
  return resolve(output ?? (form.repository ? out : source));
}

function storyOf(
  test: MadeTest,
  { before, after }: FixedScript,
  written: readonly string[],
  elsewhere: string | undefined,
): string {
  return [
    ...written.map((path) => `wrote  ${path}`),
    `fails  on ${before.name}: ${test.failure}`,
    `passes on ${after.name}${test.answers.length > 0 ? `: ${test.answers.join(" ")}` : ""}`,
    ...test.confirmations.map((because) => `confirmed: ${because}`),
    ...(elsewhere ? [`It belongs in ${elsewhere}. To write it there, give --output a checkout of that.`] : []),
    "",
  ].join("\n");
}

export async function runRegress(invocation: Invocation): Promise<CommandResult> {
  const { options, log } = invocation;
  const { issue } = options;
  if (issue === undefined) throw new UsageError("No issue was given", "Add --issue N.");
  const source = requiredSource(options.source);
  const out = resolve(outputFolder(options, "regress"));
  const paths = prepareJobFiles(out);
  const config = await loadConfig({ ...options, source });
  const workspace = workspaceOf(invocation, config, source, join(out, "logs"), { repository: options.repo });
  const { profile } = workspace;
  const form = profile.tests.regression ?? {};
  const [root, path] = [rootOfTests(options, form, source, out), pathOfTest(issue, profile)];
  if (root !== out && existsSync(join(root, path)) && !options.force)
    throw new UsageError(`${join(root, path)} exists`, "Add --force to replace it.");
  if (options.solver === undefined || options.previousSolver === undefined) requireSolver(profile, source);

  const rev = options.rev && (await openCheckout(source, options.rev)).head;
  const buildAfter = memoised((kind: SolverKind) => (rev ? kind.of(workspace, rev) : kind.ofWorkTree(workspace)));
  const setup = await setUpReruns(
    options.solver ?? joinWords((await buildAfter(DEBUG)).solver.argv),
    profile,
    config,
    invocation,
  );
  const settings = setup.start(timestamp(Date.now()), workspace.secondsLeft);
  for (const note of setup.notes) log.warn(note);

  const fix = await withState(statePath(options), log, async (db): Promise<FixedScript> => {
    const ran = await rerunOneIssue(issue, settings, { invocation, config, db, source });
    const reproduction = ran.reruns.get(issue);
    const reruns = (typeof reproduction === "object" ? reproduction.reruns : []).filter(
      ({ script }) => script?.symptom && script.name.endsWith(".smt2") && script.symptom.kind !== "slow",
    );
    let doubt: string | undefined;
    for (const rerun of reruns) {
      const { script, reproducer } = rerun as Required<Rerun>;
      const kind = fullestKindFor(reproducer);
      const after = options.solver === undefined ? await buildAfter(kind) : settings.current;
      const now = await check(reproducer, after);
      if (now.result === "shows") {
        doubt ??= `it still shows on ${after.name}`;
        continue;
      }
      const commit = settings.previous ? undefined : await commitBeforeFix(rerun, ran, { invocation, workspace, db });
      const before = settings.previous ?? (commit ? await kind.of(workspace, commit) : undefined);
      const bad = before && (await check({ ...reproducer, bad: FLAKY }, before));
      if (!before || bad?.result !== "shows") {
        doubt ??= `it does not show on ${before?.name ?? "any revision that was built"}`;
        continue;
      }
      const good = await check({ ...reproducer, bad }, after, { known: now });
      if (good.result === "clean") return { script, before, after, bad };
      doubt ??= `on ${after.name}, ${good.blindSpot ?? good.detail}`;
    }
    if (!doubt) throw nothingToRun(issue);
    throw new JobError(
      `No fix of issue ${issue} can be seen: ${doubt}`,
      "Run this with the fix in the checkout; --bad names a revision with the bug.",
    );
  });

  const test = await makeTest(fix, form, settings);
  const written = writeTest(root, path, test, form, log);
  const report = storyOf(test, fix, written, root === out ? form.repository : undefined);
  const { expected, confirmations, failure } = test;
  const result = {
    issue,
    files: written,
    expected,
    confirmations,
    before: { build: fix.before.name, commit: fix.before.commit ?? null, failure },
    after: { build: fix.after.name, commit: fix.after.commit ?? null },
  };
  const plan: Plan = {
    version: PLAN_VERSION,
    repository: options.repo ?? "",
    job: "regress",
    noop: "a test is committed by a person",
    writes: [],
  };
  writeJobFiles(paths, { result, plan, report: `${fenced(report)}\n`, summary: "" });
  return { stdout: options.json ? jsonText(result) : report, outputs: { ...paths } };
}
