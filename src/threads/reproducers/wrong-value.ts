// A wrong optimum or a wrong value, as a report tells of it.
import { callsWrong } from "./named-symptoms.js";
import { mostSuspect } from "./solvers.js";
import type { SymptomClues } from "./symptom-clues.js";
import { isRequest, says } from "./wording.js";
import type { ReportedSymptom } from "./wrong-answer.js";

function differingAt(one: readonly string[], other: readonly string[]): number {
  return one.findIndex((value, at) => (other[at] ?? value) !== value);
}

export function findWrongValue(clues: SymptomClues): ReportedSymptom | null {
  const { script, runs, own, named, claims, wantedValues, words, isCalledWrong, programs } = clues;
  const isOptimum = script.prints === "optimum";
  if ((script.prints === null && claims.value.expected === null) || !script.asks) return null;
  if (named.includes("invalid-model") && !isOptimum) return null;
  const printing = runs.filter(({ outcome }) => outcome.values.length > 0);
  const suspect = mostSuspect(
    own.filter((run) => printing.includes(run)),
    programs,
  );
  const printed = suspect?.outcome.values ?? [];
  // Two models may rightly differ, and two optima may not.
  const rival = isOptimum ? printing.find(({ outcome }) => differingAt(printed, outcome.values) >= 0) : undefined;
  if (suspect && rival && own.includes(rival) && String(rival.options ?? []) !== String(suspect.options ?? [])) {
    const [fewer = [], more = []] = [suspect.options ?? [], rival.options ?? []].sort((a, b) => a.length - b.length);
    return { symptom: { kind: "disagreement", otherOptions: fewer }, options: more };
  }

  const right = wantedValues.length > 0 ? wantedValues : rival && !own.includes(rival) ? rival.outcome.values : [];
  const at = printed.length > 1 ? differingAt(printed, right) : 0;
  const got = claims.value.got ?? printed[at] ?? null;
  const expected = right[at] ?? claims.value.expected;
  // With no other fault named, an objection to a value, or a second value, is the complaint.
  const isQuestioned =
    (claims.mentioned.values.size > 0 || got !== null) &&
    (says(words, "objection") ||
      (claims.mentioned.values.size > 1 && (isOptimum || got !== null)) ||
      claims.value.got === "oo");
  const isDoubted = named.length === 0 && isQuestioned && !isRequest(words);
  const isNamed =
    named.includes("wrong-value") ||
    (script.prints !== "model" && (isCalledWrong || isDoubted || callsWrong(words, programs)));
  const isContrasted =
    expected !== null && (got === null ? script.prints !== null && named.length === 0 : got !== expected);
  if ((got !== null && got === expected) || !(isContrasted || rival || (isNamed && script.prints !== null)))
    return null;
  // With no value named, a complaint about a script that has checks may as well be about its answer.
  if (got === null && expected === null && !named.includes("wrong-value") && !isOptimum && script.checks.length > 0)
    return null;
  const symptom = { kind: isOptimum ? "wrong-optimum" : "wrong-value", expected, got } as const;
  return { symptom, options: suspect?.options ?? null, isVague: !isContrasted };
}
