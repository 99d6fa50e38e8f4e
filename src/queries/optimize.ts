import type { Invocation } from "../config/invocation.js";
import type { CommandResult } from "../report/command-result.js";
import { textTable } from "../report/text-table.js";
import { isCheck } from "../smtlib/commands.js";
import { print } from "../smtlib/printer.js";
import { headOf, isList, type SExpr } from "../smtlib/sexpr.js";
import { UsageError } from "../support/errors.js";
import { ask, type Asker } from "./ask.js";
import { requiredScript } from "./input.js";
import { objectiveOf, reviewed, type Goal, type Objective, type Reviewed } from "./objective.js";
import { detailFields, detailText } from "./present.js";
import { askerFor, replying } from "./query.js";
import { commandsOf, parseScript, type ParsedScript } from "./script.js";
import { ANSWER_DETAILS, MODELS_ON, checkOf, undecided, withoutOwnRequests, type Solution } from "./solve.js";

const MOST_POINTS = 20;

type Priority = "lex" | "pareto" | "box";

interface Optimum extends Solution {
  objectives: Objective[];
}

interface Optimised {
  priority: Priority;
  /** One, or the points of the Pareto front. */
  optima: Optimum[];
  /** The front has more points than were asked for, or time ran out. */
  isPartial: boolean;
}

/** The objectives in the order in which the solver reports them. Soft constraints count once for each group. */
function goalsOf(commands: readonly SExpr[]): Goal[] {
  const goals = new Map<string | number, Goal>();
  for (const [index, command] of commands.entries()) {
    const head = headOf(command);
    if (head === "minimize" || head === "maximize")
      goals.set(index, { name: print(command[1] ?? ""), goal: head, term: command[1] });
    if (head !== "assert-soft" || !isList(command)) continue;
    const group = command.includes(":id") ? print(command[command.indexOf(":id") + 1] ?? "") : "soft constraints";
    goals.set(group, { name: group, goal: "soft" });
  }
  return [...goals.values()];
}

async function optimize(
  asker: Asker,
  script: ParsedScript,
  given: Priority | undefined,
  mostPoints: number,
): Promise<Optimised> {
  const commands = commandsOf(script);
  const goals = goalsOf(commands);
  if (goals.length === 0)
    throw new UsageError(
      "The script has no objective",
      "Add (minimize TERM), (maximize TERM) or (assert-soft FORMULA :weight N).",
    );
  if (commands.some((command) => headOf(command) === "pop" || headOf(command) === "reset")) {
    throw new UsageError("optimize takes one problem, and this script has a pop or a reset", "Split it, or use solve.");
  }
  const isPriority = (command: SExpr): boolean => headOf(command) === "set-option" && command[1] === ":opt.priority";
  const stated = (["pareto", "box"] as const).find((name) => commands.findLast(isPriority)?.[2] === name);
  const priority = given ?? stated ?? "lex";
  // Each further check gives one more point of a front. With a single objective there is only the optimum.
  const isFront = priority === "pareto" && goals.length > 1;
  const check = print(commands.findLast(isCheck) ?? ["check-sat"]);

  const asked = await ask(asker, script, {
    settings: `${MODELS_ON}(set-option :opt.priority ${priority === "pareto" && !isFront ? "lex" : priority})`,
    followUps: { ...ANSWER_DETAILS, objectives: "(get-objectives)" },
    rewrite: (command) =>
      isCheck(command) || isPriority(command) || headOf(command)?.startsWith("get-") ? "" : withoutOwnRequests(command),
    closing: Array<string>(isFront ? mostPoints + 1 : 1).fill(check),
  });
  const end = asked.checks.findIndex(({ answer }) => answer !== "sat");
  const optima: Optimum[] = [];
  for (const checked of asked.checks.slice(0, end < 0 ? mostPoints : Math.max(1, end))) {
    const entries =
      checked.answer === "sat" && isList(checked.replies.objectives) ? checked.replies.objectives.slice(1) : [];
    const reported = goals
      .slice(0, entries.length)
      .map((goal, index) => ({ ...goal, value: entries[index]?.at(-1) ?? "" }));
    const solution = checkOf(checked, commands);
    const { objectives, model = solution.model }: Reviewed = isFront
      ? { objectives: reported.map((goal) => objectiveOf(goal, goal.value)) }
      : await reviewed(asker, commands, reported, priority !== "box");
    optima.push({ ...solution, model, objectives });
  }
  if (optima.length === 0)
    return { priority, optima: [{ ...undecided(asked.limit ?? "none given"), objectives: [] }], isPartial: false };
  return { priority, optima, isPartial: isFront && asked.checks[end]?.answer !== "unsat" };
}

function optimumText(optimum: Optimum): string[] {
  const rows = optimum.objectives.map(({ name, goal, value, note }) => [
    name,
    goal === "soft" ? "weight given up" : goal,
    note ? `${value} (${note})` : value,
  ]);
  return [rows.length > 0 ? textTable(["Objective", "Goal", "Value"], rows) : "", ...detailText(optimum)];
}

export async function runOptimize(invocation: Invocation): Promise<CommandResult> {
  const { priority: given, count = MOST_POINTS } = invocation.options;
  const text = await requiredScript(invocation);
  const asker = await askerFor(invocation, "optimisation");
  return replying(invocation, text, async () => {
    const { priority, optima, isPartial } = await optimize(asker, parseScript(text), given, count);
    const [first] = optima as [Optimum];
    const fieldsOf = (optimum: Optimum): object => ({ objectives: optimum.objectives, ...detailFields(optimum) });
    return {
      result: first.result,
      model: detailFields(first).model,
      text: [
        first.result,
        ...optima.flatMap((optimum, index) => [optima.length > 1 ? `Point ${index + 1}` : "", ...optimumText(optimum)]),
        isPartial ? "The front may have more points; raise --count or --timeout." : "",
        priority === "box" && first.objectives.length > 1
          ? "Each objective is optimised on its own, so the model need not reach them all."
          : "",
      ],
      fields: {
        priority,
        ...fieldsOf(first),
        ...(priority === "pareto" && { front: optima.map(fieldsOf), frontIsWhole: !isPartial }),
        solver: asker.solver.label,
      },
    };
  });
}
