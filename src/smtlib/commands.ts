// What can be told from a script's commands without knowing its sorts.
import { headOf, isList, type SExpr } from "./sexpr.js";

const CHECKS = new Set(["check-sat", "check-sat-assuming", "check-sat-using", "query"]);

/** Whether the solver answers it with `sat`, `unsat` or `unknown`. */
export function isCheck(command: SExpr): boolean {
  return CHECKS.has(headOf(command) ?? "");
}

/** The value in `(set-info :status sat)`, or undefined if this is another command. */
export function statusIn(command: SExpr): SExpr | undefined {
  return isList(command) && headOf(command) === "set-info" && command[1] === ":status" ? command[2] : undefined;
}

/** For each check, the `:status` that stands between it and the check before. */
export function statusesOf(script: readonly SExpr[]): (SExpr | undefined)[] {
  const statuses: (SExpr | undefined)[] = [];
  let status: SExpr | undefined;
  for (const command of script) {
    if (isCheck(command)) statuses.push(status);
    status = isCheck(command) || headOf(command) === "reset" ? undefined : (statusIn(command) ?? status);
  }
  return statuses;
}

export function isDeclaration(command: SExpr): boolean {
  return /^(?:declare|define)-/.test(headOf(command) ?? "");
}

export function isObjective(command: SExpr): boolean {
  return ["minimize", "maximize", "assert-soft"].includes(headOf(command) ?? "");
}

/** Whether a script is in SyGuS, which shares most of its commands with SMT-LIB. */
export function isSynthesis(script: readonly SExpr[]): boolean {
  return script.some((command) =>
    /^(?:check-synth|synth-(?:fun|inv)$|(?:inv-)?constraint$)/.test(headOf(command) ?? ""),
  );
}

/** The script as far as its check with this index, from 0. */
export function upToCheck(script: readonly SExpr[], check: number): SExpr[] {
  const positions = script.flatMap((command, index) => (isCheck(command) ? index : []));
  return script.slice(0, (positions[check] ?? script.length) + 1);
}

/** The logic, declarations and assertions that are in force at the end of the script, with no `push` or `pop`. */
export function inForce(script: readonly SExpr[], alsoKeeps?: (command: SExpr) => boolean): SExpr[] {
  let kept: SExpr[] = [];
  const marks: number[] = [];
  for (const command of script) {
    const head = headOf(command);
    const levels = Math.min(Number(command[1] ?? 1), script.length);
    if (head === "push") for (let level = 0; level < levels; level++) marks.push(kept.length);
    else if (head === "pop") for (let level = 0; level < levels; level++) kept.length = marks.pop() ?? kept.length;
    else if (head === "reset") kept = [];
    else if (head === "reset-assertions") kept = kept.filter((earlier) => headOf(earlier) === "set-logic");
    else if (head === "assert" || head === "set-logic" || isDeclaration(command) || alsoKeeps?.(command))
      kept.push(command);
  }
  return kept;
}

/** What the script's last check asks, as a script with one plain check. */
export function lastQuestion(script: readonly SExpr[]): SExpr[] {
  const end = script.findLastIndex(isCheck);
  const last = script[end];
  const given = headOf(last) === "check-sat-assuming" ? last?.[1] : headOf(last) === "check-sat" ? last?.slice(1) : [];
  const assumptions = isList(given) ? given : [];
  return [
    ...inForce(script.slice(0, end < 0 ? undefined : end)),
    ...assumptions.map((term) => ["assert", term]),
    ["check-sat"],
  ];
}

/** What the script's last check asks, with these conditions asserted too. */
export function supposing(script: readonly SExpr[], ...conditions: SExpr[]): SExpr[] {
  return [...lastQuestion(script).slice(0, -1), ...conditions.map((condition) => ["assert", condition]), ["check-sat"]];
}
