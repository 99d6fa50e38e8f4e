// The kinds of symptom that words can name.
import { isAsserted } from "./assertedness.js";

export type NamedSymptom = "wrong-answer" | "invalid-model" | "failure" | "gives-up" | "slow" | "error";

export const WRONG = "(?:wrong|incorrect|invalid|bogus|spurious|erroneous|faulty|unsound)";
export const QUOTE = "[`'\"*]{0,3}";
const SAT = `${QUOTE}(?:un)?sat(?:isfiable|isfiability)?\\b(?![ -]core)`;
const anyOf = (...forms: string[]): RegExp => new RegExp(forms.join("|"), "gi");

export const CRASHES =
  /\b(?:crash(?:e[sd]|ing)?|seg(?:mentation)?[ -]?faults?|SIG(?:SEGV|ABRT|FPE|BUS)|abort(?:s|ed)?|core dump|assert(?:ion)? (?:violation|fail\w*|error)|fatal failure|unreachable code|unexpected code|use[- ]after[- ]free|(?:buffer|stack)[- ]overflow|memory leaks?)\b/i;
export const SLOW =
  /\b(?:slow(?:er|ly|ness|down|s)?|perf(?:ormance)? (?:regression|issue|problem|bug|degradation|drop)|time[sd] out|time-?outs? (?:on|for|with|in)|timing out|hangs?|hanging|infinite loop|(?:loops|runs) forever|never (?:terminates|returns|finishes)|(?:does not|doesn't) (?:terminate|finish)|non-?terminat\w+|takes? (?:forever|too long|(?:an? )?(?:very |\w+ly )?long|(?:\w+ ){0,3}(?:minutes|hours))|out of memory|memory (?:grows|blow-?up|explosion))\b/i;

const SYMPTOMS: Record<NamedSymptom, RegExp> = {
  "invalid-model": anyOf(
    `\\b(?:${WRONG}|bad) models?\\b`,
    `\\bmodels? (?:is|are|was|seems?) (?:\\w+ )?(?:${WRONG}|not valid)`,
    "\\bmodel (?:\\w+ ){0,3}(?:does(?: not|n't) satisfy|violates|falsifies)",
    "\\b(?:model validation|check-models?) (?:fail|error)",
    "\\bmodel (?:un)?soundness",
  ),
  failure: anyOf(CRASHES.source),
  "wrong-answer": anyOf(
    "\\bunsound(?:ness|ly)?\\b",
    "\\b(?:soundness|correctness) (?:bug|issue|problem|error|regression|failure|violation)",
    `\\b(?:${WRONG}|false|unexpected) ${SAT}`,
    `\\b${WRONG} (?:answers?|verdicts?|unsat cores?|optim(?:um|al \\w+))\\b`,
    "\\b(?:wrong|incorrect) (?:\\w+ ){0,2}results?\\b",
    `\\b(?:wrongly|incorrectly|erroneously|falsely) (?:\\w+ ){1,3}${SAT}`,
    `\\banswers? (?:is|are|was|seems?) (?:\\w+ )?${WRONG}`,
  ),
  "gives-up":
    /(?<!status )\bunknown\b(?! (?:constant|sort|function|option|parameter|symbol|logic|tactic|module|reason))|\bgives up\b/gi,
  slow: anyOf(
    SLOW.source,
    "\\b(?:(?:go|run|spin|loop|search|think|tak)\\w* (?:on )?(?:forever|indefinitely|endlessly)|(?:gets?|got|getting) stuck|diverges|still running|(?:killed|stopped|interrupted) (?:it|the \\w+) after)\\b",
    "(?:\\bno (?:answer|result|response|output)|(?:not|n't) (?:return|answer|respond|finish|terminate)) (?:even )?(?:after|within|in) (?:\\S+ ){0,3}(?:sec|min|hour|day)",
  ),
  error: /\b(?:errors?|reject(?:s|ed)?|pars(?:e|er|ing)|not (?:accepted|recognized|supported))\b/gi,
};

/** Where the text first says that the solver has this symptom; -1 if it does not. */
export function findNamedSymptom(text: string, symptom: NamedSymptom, programs: readonly string[]): number {
  for (const { 0: named, index } of text.matchAll(SYMPTOMS[symptom])) {
    if (isAsserted(text, index, index + named.length, programs)) return index;
  }
  return -1;
}

export function symptomsNamedIn(text: string, programs: readonly string[]): NamedSymptom[] {
  return (Object.keys(SYMPTOMS) as NamedSymptom[]).filter((symptom) => findNamedSymptom(text, symptom, programs) >= 0);
}
