// The kinds of symptom that a report's words name.
import { unique } from "../../support/collections.js";
import type { Statement, SymptomName } from "../statements.js";
import { clausesIn, says, statementsIn, type Cue } from "./wording.js";

export type NamedSymptom =
  "invalid-model" | "failure" | "wrong-answer" | "disagreement" | "wrong-value" | "gives-up" | "slow" | "error";

const BY_STATEMENT: Partial<Record<SymptomName, NamedSymptom>> = {
  crash: "failure",
  "wrong-answer": "wrong-answer",
  "invalid-model": "invalid-model",
  "wrong-value": "wrong-value",
  "gives-up": "gives-up",
  slow: "slow",
};
const BY_CUE: [Cue, NamedSymptom][] = [
  ["disagreement", "disagreement"],
  ["not-optimal", "wrong-value"],
  ["wrong-solution", "invalid-model"],
  ["unknown", "gives-up"],
  ["rejects", "error"],
];

/** Whether it says that this solver has a symptom now. "Could this be a soundness bug?" reports one. */
export function isComplaint({ what, isNegated, stance, about, otherSolver, when, quote }: Statement): boolean {
  if (what !== "fails" || isNegated || stance === "supposed" || (about === "other" && otherSolver !== null))
    return false;
  return !says(quote, "unreal", "figurative") && !(when === "past" && says(quote, "bygone"));
}

export function symptomsNamedIn(text: string, programs: readonly string[]): NamedSymptom[] {
  const stated = statementsIn(text, programs).flatMap((statement) => {
    const named = statement.symptom && BY_STATEMENT[statement.symptom];
    return named && isComplaint(statement) ? named : [];
  });
  const quoted: NamedSymptom[] = text.includes('(error "') ? ["error"] : [];
  const cued = clausesIn(text).flatMap(({ said }) =>
    said.has("how-to") ? [] : BY_CUE.flatMap(([cue, named]) => (said.has(cue) ? named : [])),
  );
  return unique([...stated, ...quoted, ...cued]);
}

/** The words call something wrong, and may not say what. */
export function callsWrong(text: string, programs: readonly string[]): boolean {
  return statementsIn(text, programs).some((one) => one.symptom === "wrong" && isComplaint(one));
}
