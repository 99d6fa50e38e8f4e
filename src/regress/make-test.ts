// From a reported script to a small test that fails before the fix, and whose expected answers are confirmed.
import type { SolverBuild } from "../builds/build.js";
import type { RerunSettings } from "../issues/rerun/setup.js";
import { check } from "../repro/check.js";
import { bareReproducer, reducedScript } from "../repro/reduce/script.js";
import type { Run } from "../repro/reproducer.js";
import { optionVariants, type ReportedScript } from "../repro/script.js";
import { isCheck, statusIn, upToCheck } from "../smtlib/commands.js";
import { printScript } from "../smtlib/printer.js";
import { readScript } from "../smtlib/reader.js";
import { headOf, type SExpr } from "../smtlib/sexpr.js";
import type { Outcome } from "../solver/outcome.js";
import { runScript } from "../solver/run.js";
import { unique } from "../support/collections.js";
import { JobError } from "../support/errors.js";
import { passes, placeOptions, type Form, type RegressionTest } from "./form.js";

export interface FixedScript {
  script: ReportedScript;
  before: SolverBuild;
  after: SolverBuild;
  /** The script's run on `before`. */
  bad: Run;
}

export interface MadeTest extends RegressionTest {
  /** Why each answer is right. */
  confirmations: string[];
  /** What `before` does instead. */
  failure: string;
}

const isAsking = (command: SExpr): boolean => /^(?:get-|echo$|exit$)/.test(headOf(command) ?? "");

/** A smaller script must be mended by the same fix, and still ask a question that gets an answer. */
function reduce({ script, before, after, bad }: FixedScript, settings: RerunSettings): Promise<ReportedScript | null> {
  const asks = (text: string): boolean => readScript(text).some(isCheck);
  const accepts = async (smaller: ReportedScript): Promise<boolean> => {
    const reproducer = bareReproducer(smaller, settings);
    if (!reproducer || asks(smaller.script) !== asks(script.script)) return false;
    const { result, transcript = "" } = await check({ ...reproducer, needs: [] }, after, { most: 1 });
    return result === "clean" && !/^unknown$/m.test(transcript);
  };
  return reducedScript(script, bad, before, { ...settings, isOutOfTime: () => settings.secondsLeft() <= 0, accepts });
}

/** The plainest first: a model or a proof in the output would change with any later commit. */
function* candidatesOf(reported: ReportedScript, { dialect }: RerunSettings): Generator<[SExpr[], string[]]> {
  const commands = readScript(reported.script).filter((command) => statusIn(command) === undefined);
  const [own = [], ...others] = optionVariants(reported, "smtlib", dialect);
  for (const kept of [commands.filter((command) => !isAsking(command)), commands])
    for (const variant of [unique(own), ...others]) yield [kept, variant];
}

/** The test, or why this script will not make one. */
async function tryTest(
  [script, given]: [SExpr[], string[]],
  fix: FixedScript,
  form: Form,
  settings: RerunSettings,
): Promise<MadeTest | string> {
  // The repository's harness has no sandbox, so nothing outside the allow-list goes into a test.
  const allowed = settings.screen.check(script, given);
  if ("reason" in allowed) return allowed.reason;
  const { commands, options } = placeOptions(allowed.commands, allowed.options, form);
  const runOn = ({ solver }: SolverBuild): Promise<Outcome> =>
    runScript(solver, printScript(commands), { options, limits: settings.limits });
  const { kind, stdout, answers, errors } = await runOn(fix.after);
  if (kind !== "answer") return `after the fix it ends in ${errors[0] ?? kind}`;
  if (answers.includes("unknown")) return "after the fix it answers `unknown`, which nothing can confirm";
  const test = { commands, options, expected: stdout, answers };
  if (!passes(await runOn(fix.after), test, form)) return "its output differs from run to run";
  const failed = await runOn(fix.before);
  if (passes(failed, test, form)) return "in the repository's form, it passes before the fix too";

  const confirmations: string[] = [];
  for (const [index, answer] of answers.entries()) {
    const question = { script: upToCheck(allowed.commands, index), options: allowed.options };
    const settled =
      answer === "unknown" ? undefined : await settings.secondOpinion?.settle(fix.after.solver, question, answer);
    if (!settled?.isRight)
      return `its answer \`${answer}\` ${settled ? `is wrong: ${settled.because}` : "is confirmed by no other solver"}`;
    confirmations.push(settled.because);
  }
  return {
    ...test,
    confirmations,
    failure: failed.kind === "answer" ? `answers ${failed.answers.join(" ")}` : failed.kind,
  };
}

export async function makeTest(fix: FixedScript, form: Form, settings: RerunSettings): Promise<MadeTest> {
  const reasons: string[] = [];
  for (const script of [(await reduce(fix, settings)) ?? [], fix.script].flat()) {
    for (const candidate of candidatesOf(script, settings)) {
      const test = await tryTest(candidate, fix, form, settings);
      if (typeof test !== "string") return test;
      reasons.push(test);
    }
  }
  throw new JobError(
    `${fix.script.name} makes no test: ${unique(reasons).join("; or ")}`,
    "Nothing was written. If an answer is unconfirmed, give another solver with --reference.",
  );
}
