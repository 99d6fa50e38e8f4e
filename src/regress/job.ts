// The `regress` command: writes a test for an issue's fix.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { requireSolver } from "../builds/make-solver.js";
import { workspaceOf } from "../builds/workspace.js";
import type { Invocation } from "../config/invocation.js";
import type { Options } from "../config/options.js";
import { loadConfig, outputFolder, requiredSource } from "../config/settings.js";
import { statePath } from "../config/state-path.js";
import { Evidence } from "../evidence/table.js";
import { openCheckout } from "../git/checkout.js";
import { loadHistory } from "../git/load-history.js";
import { PLAN_VERSION, type Plan } from "../github/plan.js";
import { DEBUG, type SolverKind } from "../history/kinds.js";
import { openPast } from "../history/past.js";
import { bugsOfIssue } from "../issues/rerun/one-issue.js";
import { embeddedNote, setUpReruns } from "../issues/rerun/setup.js";
import { jsonText, type CommandResult } from "../report/command-result.js";
import { prepareJobFiles, writeJobFiles } from "../report/job-files.js";
import { fenced } from "../report/markdown.js";
import { requireSandbox } from "../solver/sandbox.js";
import { withState } from "../store/state-file.js";
import { memoised } from "../support/collections.js";
import { UsageError } from "../support/errors.js";
import { timestamp } from "../support/time.js";
import { joinWords } from "../support/words.js";
import { findFix } from "./find-fix.js";
import { pathOfTest, writeTest, type Form } from "./form.js";
import { makeTest, type FixedScript, type MadeTest } from "./make-test.js";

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

  await requireSandbox(invocation);
  const rev = options.rev && (await openCheckout(source, options.rev)).head;
  const buildAfter = memoised((kind: SolverKind) => (rev ? kind.of(workspace, rev) : kind.ofWorkTree(workspace)));
  const setup = await setUpReruns(
    options.solver ?? joinWords((await buildAfter(DEBUG)).solver.argv),
    profile,
    config,
    invocation,
  );
  const settings = setup.start(timestamp(Date.now()), workspace.secondsLeft);
  if (settings.current.solver.isEmbedded) log.warn(embeddedNote(settings.current));

  const fix = await withState(statePath(options), log, async (db) => {
    const tip = settings.previous ? undefined : await openCheckout(source, options.rev ?? "HEAD");
    const past = tip && (await openPast(workspace, await loadHistory(tip, db), db));
    const bugs = await bugsOfIssue(issue, { settings, past }, { invocation, config, db, source });
    return findFix(issue, bugs, { invocation, workspace, evidence: await Evidence.of(db), settings, past, buildAfter });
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
