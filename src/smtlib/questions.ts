// How the checks of one script bear on each other, told from its commands alone.
import { isCheck, isObjective } from "./commands.js";
import { print } from "./printer.js";
import type { Answer } from "./responses.js";
import { headOf, isList, type SExpr } from "./sexpr.js";

const CHANGES_NOTHING = /^(?:set-|get-|echo$|eval$|simplify$|apply$|display$|assert-soft$|m(?:ax|in)imize$|exit$)/;

/** A tree whose every node asserts all that its parent does. Node 0 asserts nothing, and a parent precedes its children. */
export interface Questions {
  parents: number[];
  /** For each check, the node that it asks about. */
  asked: number[];
}

export function questionsOf(script: readonly SExpr[]): Questions {
  const questions: Questions = { parents: [0], asked: [] };
  const nodes = new Map<string, number>();
  const below = (parent: number, command: SExpr): number => {
    const key = `${parent} ${print(command)}`;
    if (!nodes.has(key)) nodes.set(key, questions.parents.push(parent) - 1);
    return nodes.get(key) ?? 0;
  };
  // Each check of a Pareto front gives another point, and a query's `sat` means the reverse.
  const isMonotone = script.filter(isObjective).length < 2 && !script.some((command) => headOf(command) === "query");
  const scopes: { node: number; levels: number }[] = [];
  let node = 0;
  for (const command of script) {
    const head = headOf(command) ?? "";
    const [, ...operands] = isList(command) ? command : [];
    if (isCheck(command)) {
      const assumed = head === "check-sat-using" ? [] : head === "check-sat" ? operands : operands.flat();
      const asked = assumed.reduce<number>((parent, term) => below(parent, ["assert", term]), node);
      questions.asked.push(isMonotone ? asked : below(0, String(questions.asked.length)));
    } else if (head === "push") scopes.push({ node, levels: Number(operands[0] ?? 1) || 0 });
    else if (head === "pop") {
      for (let left = Number(operands[0] ?? 1), scope = scopes.pop(); scope; scope = scopes.pop()) {
        if (left > 0) node = scope.node;
        if (scope.levels > left) scopes.push({ ...scope, levels: scope.levels - left });
        if (!((left -= scope.levels) > 0)) break;
      }
    } else if (head.startsWith("reset")) [node, scopes.length] = [0, 0];
    else if (!CHANGES_NOTHING.test(head)) node = below(node, command);
  }
  return questions;
}

/** Two checks, in order, whose answers cannot both be right: `sat` for all the assertions that are `unsat`, or more. */
export function contradictionIn({ parents, asked }: Questions, answers: readonly Answer[]): [number, number] | null {
  const refutedBy: (number | undefined)[] = [];
  for (const [check, node] of asked.entries()) if (answers[check] === "unsat") refutedBy[node] ??= check;
  for (const [node, parent] of parents.entries()) refutedBy[node] ??= refutedBy[parent];
  const sat = asked.findIndex((node, check) => answers[check] === "sat" && refutedBy[node] !== undefined);
  const unsat = refutedBy[asked[sat] ?? -1];
  return unsat === undefined ? null : [Math.min(sat, unsat), Math.max(sat, unsat)];
}

/** Whether some answers to these checks would contradict each other. */
export function canContradict(questions: Questions, checks: readonly number[]): boolean {
  const [first, ...rest] = checks;
  const others = new Set(rest);
  const supposing = (its: Answer, theirs: Answer): Answer[] =>
    questions.asked.map((_, check) => (check === first ? its : others.has(check) ? theirs : "unknown"));
  return Boolean(
    contradictionIn(questions, supposing("sat", "unsat")) ?? contradictionIn(questions, supposing("unsat", "sat")),
  );
}
