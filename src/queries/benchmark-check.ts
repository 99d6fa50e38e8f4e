import { statSync } from "node:fs";
import { relative } from "node:path";
import { identify } from "../builds/build.js";
import type { CheckContext } from "../builds/check-context.js";
import { runCheck, withCheckContext } from "../checking/job.js";
import type { InputLanguage } from "../config/dialect.js";
import type { Invocation } from "../config/invocation.js";
import { loadConfig } from "../config/settings.js";
import { isFixed } from "../evidence/findings.js";
import type { SeenFinding } from "../findings/finding.js";
import type { CheckRun } from "../findings/life-cycle.js";
import { jsonText, type CommandResult } from "../report/command-result.js";
import { counted } from "../report/markdown.js";
import { textTable } from "../report/text-table.js";
import { alreadyRun, badRunOf } from "../repro/findings.js";
import { readProblem, type Problem } from "../solver/problem-file.js";
import { digest } from "../support/digest.js";
import { EXIT, UsageError } from "../support/errors.js";
import { scriptsUnder } from "../support/scripts.js";
import { joinWords } from "../support/words.js";
import { isAsGood, measure, regressionOf, type Side, type Timing } from "./benchmark.js";
import { givenPath, problemGiven, requiredText } from "./input.js";
import { contradictionText } from "./present.js";
import { askerFor, namedSolver } from "./query.js";
import { tacticOf } from "./simplify.js";

const INPUT_NAME = /\.(?:smt2|cnf|sy)(?:\.gz)?$/i;

interface Input {
  name: string;
  isSygus: boolean;
  read(): Problem;
}

interface Row extends Timing {
  file: string;
  smtlib2: string;
  previous?: Timing;
}

async function inputsOf(invocation: Invocation): Promise<Input[]> {
  const { formula, source = "." } = invocation.options;
  const file = givenPath(invocation);
  const configured =
    file === undefined && formula === undefined ? (await loadConfig(invocation.options)).benchmark.inputs : undefined;
  const folder = configured === undefined ? file : `${source}/${configured}`;
  if (
    folder === undefined ||
    (configured === undefined && !statSync(folder, { throwIfNoEntry: false })?.isDirectory())
  ) {
    const problem = problemGiven(await requiredText(invocation), invocation);
    return [{ name: file ?? "formula", isSygus: problem.language === "sygus", read: () => problem }];
  }
  const paths = scriptsUnder(folder, INPUT_NAME);
  if (paths.length === 0)
    throw new UsageError(`There is no .smt2, .cnf or .sy file in ${folder}`, "Give another folder.");
  return paths.map((path) => ({
    name: relative(source, path),
    isSygus: /\.sy(?:\.gz)?$/i.test(path),
    read: () => readProblem(path),
  }));
}

/** Where other inputs remain, SyGuS is passed over rather than refused. */
function readableBy(sides: readonly Side[], inputs: readonly Input[]): readonly Input[] {
  const unable = sides.find(({ solver, tactic }) => tactic ?? !solver.dialect.languages.sygus);
  const others = inputs.filter(({ isSygus }) => !isSygus);
  if (!unable || others.length === 0 || others.length === inputs.length) return inputs;
  unable.log.warn(
    `Left out ${counted(inputs.length - others.length, "SyGuS file")}, which ${unable.solver.label} cannot take.`,
  );
  return others;
}

async function sidesOf(invocation: Invocation, language: InputLanguage): Promise<Side[]> {
  const { tactics, previousTactics, previousSolver } = invocation.options;
  const needs = (tactics ?? previousTactics) === undefined ? undefined : "tactics";
  const current: Side = { ...(await askerFor(invocation, needs, language)), tactic: tactics && tacticOf(tactics) };
  if (previousSolver === undefined && previousTactics === undefined) return [current];
  const solver =
    previousSolver === undefined ? current.solver : await namedSolver(previousSolver, invocation.env, needs);
  return [
    current,
    { ...current, solver, tactic: previousTactics === undefined ? current.tactic : tacticOf(previousTactics) },
  ];
}

function timingTable(rows: readonly Row[]): string {
  const cells = (label: string, { result, minMs, medianMs, maxMs, memoryMb }: Timing): string[] => [
    label,
    result,
    ...[minMs, medianMs, maxMs, memoryMb ?? ""].map(String),
  ];
  const table = textTable(
    ["File", "Result", "Min ms", "Median ms", "Max ms", "Memory MB"],
    rows.flatMap((row) => [cells(row.file, row), ...(row.previous ? [cells("(previous)", row.previous)] : [])]),
  );
  const statistics =
    rows.length === 1 ? Object.entries(rows[0]?.statistics ?? {}).map(([name, value]) => [name, String(value)]) : [];
  return statistics.length > 0 ? `${table}\n\n${textTable(["Statistic", "Value"], statistics)}\n` : `${table}\n`;
}

async function comparison(
  rows: readonly Row[],
  total: number,
  [side, baseline]: [Side, Side],
  context: CheckContext,
): Promise<CheckRun> {
  // A regression is not fixed by a baseline that has it too.
  const settings = digest([(await identify(baseline.solver)).id, baseline.tactic]);
  const current = await identify(side.solver);
  const id = digest([current.id, side.tactic]);
  const build = { ...current, solver: undefined, source: undefined, settings, id, program: id };
  const seen = rows.flatMap((row): SeenFinding[] => {
    const regression = row.previous && regressionOf(row, row.previous);
    if (!regression) return [];
    const reproduce = `solverbot benchmark --file ${joinWords([row.file])} --solver ${joinWords([side.solver.label])} --previous-solver PREVIOUS`;
    return [
      {
        ...regression,
        fingerprint: digest([regression.category, row.file]),
        family: regression.category,
        file: row.file,
        foundBy: ["benchmark"],
        witnesses: [row.file],
        traces: [],
        reproduce,
        run: { build, attempts: 1, shown: 1 },
      },
    ];
  });
  return {
    seen,
    coverage: [{ unit: "script", done: rows.length, total, reused: 0 }],
    timeouts: [],
    errors:
      rows.length > 0 && rows.every(({ previous }) => previous?.error)
        ? [`No script could be compared: ${rows[0]?.previous?.error ?? ""}`]
        : [],
    notes: [],
    async retest(finding) {
      const row = rows.find(({ file }) => file === finding.file);
      if (!row || (badRunOf(finding).build?.settings ?? settings) !== settings) return "outside";
      const symptom = finding.category === "slowdown" ? ({ kind: "slow" } as const) : null;
      const isLevel = row.previous && isAsGood(row, row.previous, symptom !== null);
      const again = { ...alreadyRun(isLevel ? undefined : "it is not shown to match the baseline"), symptom };
      return (await isFixed(finding, again, build, context)) ? "fixed" : "unproven";
    },
  };
}

export async function benchmark(invocation: Invocation): Promise<CommandResult> {
  const { options, log } = invocation;
  const given = await inputsOf(invocation);
  const sides = await sidesOf(invocation, given.every(({ isSygus }) => isSygus) ? "sygus" : "smtlib");
  const inputs = readableBy(sides, given);
  const deadline = performance.now() + (options.seconds ?? Infinity) * 1000;
  const rows: Row[] = [];
  for (const input of inputs) {
    if (performance.now() > deadline) break;
    const problem = input.read();
    const [timing, previous] = await measure(problem, sides, options.runs ?? (sides.length > 1 ? 5 : 3));
    if (timing?.contradictsStatus) log.warn(`${input.name}: ${contradictionText(timing.contradictsStatus)}`);
    rows.push({ file: input.name, smtlib2: problem.text, ...(timing as Timing), previous });
    log.status?.(() => `${rows.length} of ${inputs.length} scripts`);
  }

  const broken = rows.find(({ error }) => error);
  const ended: CommandResult =
    sides.length > 1
      ? await withCheckContext(invocation, "benchmark", (context) =>
          runCheck(context, { family: "benchmark", title: "Benchmark", runsBase: true }, () =>
            comparison(rows, inputs.length, sides as [Side, Side], context),
          ),
        )
      : {
          stdout: "",
          failure: broken && {
            exitCode: broken.result === "crash" ? EXIT.failed : EXIT.findings,
            message: `${broken.file}: ${broken.error ?? ""}`,
          },
        };
  const regressions = ended.record?.findings ?? [];
  const status = ended.record?.status ?? (rows.length === 1 ? rows[0]?.result : broken ? "error" : "success");
  const lines = regressions
    .map(({ category, file = "", message }) => `${category}: ${file}: ${message.replaceAll("`", "")}\n`)
    .join("");
  return {
    ...ended,
    stdout: options.json
      ? jsonText({ result: status, files: rows.map((row) => ({ ...row, smtlib2: undefined })), regressions })
      : `${timingTable(rows)}${lines && `\n${lines}`}`,
    record: {
      ...ended.record,
      status,
      input: rows.map(({ smtlib2 }) => smtlib2).join(""),
      formulas: rows.slice(0, 100).map(({ smtlib2, result, statistics }) => ({ smtlib2, result, stats: statistics })),
    },
  };
}
