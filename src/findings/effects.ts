// What a pull request does to known bugs, in words.
import { code, fenced, folded, paragraphs, withCode } from "../report/markdown.js";
import type { Effect } from "./finding.js";

const NAMED = 10;
const EVIDENCE_SHOWN = 20;

// A plain reference, so that the pull request shows on the issues that it bears on.
const nameOf = ({ issue, fingerprint = "" }: Effect): string => (issue ? `#${issue}` : `finding ${code(fingerprint)}`);

function names(effects: readonly Effect[]): string {
  const more = effects.length > NAMED ? ` and ${effects.length - NAMED} more` : "";
  return effects.slice(0, NAMED).map(nameOf).join(", ") + more;
}

function sentenceOf(effects: readonly Effect[]): string {
  const kept = effects.some(({ effect, isClaimed }) => effect === "fixes" && isClaimed);
  const fail = (some: readonly Effect[]): string => `${names(some)} ${some.length > 1 ? "fail" : "fails"}`;
  const clauses: [(one: Effect) => boolean, (some: readonly Effect[]) => string][] = [
    [({ effect, isClaimed }) => effect === "fixes" && isClaimed, (some) => `fixes ${names(some)} as claimed`],
    [({ effect }) => effect === "stays", (some) => `does not fix ${names(some)}, though it claims to`],
    [
      ({ effect, isClaimed }) => effect === "fixes" && !isClaimed,
      (some) => `${kept ? "also " : ""}fixes ${names(some)}`,
    ],
    [({ effect, wasFixed }) => effect === "breaks" && wasFixed, (some) => `${fail(some)} again`],
    [({ effect, wasFixed }) => effect === "breaks" && !wasFixed, (some) => `${fail(some)} with it, and not without`],
    [({ effect }) => effect === "crashes", (some) => `${fail(some)} in a new way`],
    [({ effect }) => effect === "stops", (some) => `with it, the input of ${names(some)} gets no answer`],
    [({ effect }) => effect === "untold", (some) => `the claimed fix of ${names(some)} could not be checked`],
  ];
  const said = clauses.flatMap(([applies, say]) => (effects.some(applies) ? say(effects.filter(applies)) : []));
  return `**Tested against known bugs:** ${said.join("; ")}.`;
}

function evidenceOf(one: Effect): string {
  return paragraphs(
    `${nameOf(one)}: ${withCode(one.reason, 600)}.`,
    one.before && `On the base:\n\n${fenced(one.before.slice(0, 800), "console")}`,
    one.after && `With the change:\n\n${fenced(one.after.slice(0, 800), "console")}`,
  );
}

/** Empty if there are none. */
export function effectsText(effects: readonly Effect[]): string {
  if (effects.length === 0) return "";
  const rest = effects.length > EVIDENCE_SHOWN && "The rest are in result.json.";
  const evidence = paragraphs(...effects.slice(0, EVIDENCE_SHOWN).map(evidenceOf), rest);
  return paragraphs(sentenceOf(effects), folded("The runs", evidence));
}
