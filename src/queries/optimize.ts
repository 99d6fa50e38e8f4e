import type { Invocation } from "../config/invocation.js";
import type { CommandResult } from "../report/command-result.js";
import { isCheck } from "../smtlib/commands.js";
import { print } from "../smtlib/printer.js";
import { headOf, isList, symbolsIn, type SExpr } from "../smtlib/sexpr.js";
import { valueText } from "../smtlib/values.js";
import { UsageError } from "../support/errors.js";
import { ask, type Asker } from "./ask.js";
import { betterValue, type ClaimedOptimum } from "./better-value.js";
import { detailFields, detailText } from "./present.js";
import { askerFor, replying, requiredText } from "./query.js";
import { commandsOf, parseScript, type ParsedScript } from "./script.js";
import { ANSWER_DETAILS, MODELS_ON, checkOf, undecided, withoutOwnRequests, type Solution } from "./solve.js";
import { textTable } from "./text-table.js";

const MOST_POINTS = 20;

type Priority = "lex" | "pareto" | "box";

interface Objective {
  /** The term, or the group of soft constraints whose broken weight is the value. */
  name: string;
  goal: "minimize" | "maximize" | "soft";
  /** A number, or `unbounded`. */
  value: string;
  note?: string;
  /** Set if `value` is not optimal after all: this one is possible too. */
  better?: string;
}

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

function reading(value: SExpr): Pick<Objective, "value" | "note"> {
  if (isList(value) && value[0] === "interval") {
    return {
      value: `between ${reading(value[1] ?? "").value} and ${reading(value[2] ?? "").value}`,
      note: "the search did not finish",
    };
  }
  const symbols = symbolsIn(value);
  if (symbols.has("oo")) return { value: "unbounded" };
  if (!symbols.has("epsilon")) return { value: valueText(value) };
  const limit = isList(value) && (value[0] === "+" || value[0] === "-") && value.length === 3 ? value[1] : "0";
  return { value: valueText(limit ?? "0"), note: "approached but never reached" };
}

interface Goal extends Pick<Objective, "name" | "goal"> {
  term?: SExpr;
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

/** Marks each objective that can be bettered. In a ranking, those after one that cannot be held are left alone. */
async function markBeaten(
  asker: Asker,
  commands: readonly SExpr[],
  reported: readonly { objective: Objective; claim: ClaimedOptimum | null }[],
  isRanked: boolean,
): Promise<void> {
  const held: ClaimedOptimum[] = [];
  for (const { objective, claim } of reported) {
    const better = claim && (await betterValue(asker, commands, claim, held));
    if (better) {
      const cause = "a strict or nonlinear bound may keep the optimum out of the solver's reach";
      Object.assign(objective, { better, note: `not optimal: ${better} is possible too; ${cause}` });
    }
    if (!isRanked) continue;
    if (!claim || better) return;
    held.push(claim);
  }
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
    const reported = goals.slice(0, entries.length).map(({ name, goal, term }, index) => {
      const value = entries[index]?.at(-1) ?? "";
      const objective: Objective = { name, goal, ...reading(value) };
      const isReached = term !== undefined && objective.note === undefined && objective.value !== "unbounded";
      return { objective, claim: isReached ? { term, isMaximum: goal === "maximize", value } : null };
    });
    if (!isFront) await markBeaten(asker, commands, reported, priority !== "box");
    optima.push({ ...checkOf(checked, commands), objectives: reported.map(({ objective }) => objective) });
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
  const text = await requiredText(invocation);
  const asker = await askerFor(invocation, "optimisation");
  return replying(
    invocation,
    () => text,
    async () => {
      const { priority, optima, isPartial } = await optimize(asker, parseScript(text), given, count);
      const [first] = optima as [Optimum];
      const fieldsOf = (optimum: Optimum): object => ({ objectives: optimum.objectives, ...detailFields(optimum) });
      return {
        result: first.result,
        model: detailFields(first).model,
        text: [
          first.result,
          ...optima.flatMap((optimum, index) => [
            optima.length > 1 ? `Point ${index + 1}` : "",
            ...optimumText(optimum),
          ]),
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
    },
  );
}
