// What a solver prints for a script. It decides only bounds on integers, which is all that the reports hold.
import { canShow, has, symptomOf } from "../world/bugs.js";

const BOUND = /\(assert \(> \w+ \d{1,2}\)\)/g;
const QUESTION = /\((?:check-sat|get-model|get-value \([\w ]+\)|get-info :[\w-]+)/g;
const VALUE = 100;
const QUICK_SECONDS = 0.05;
const SLOW_SECONDS = 600;

/** What a solver without bugs prints. */
export function rightOutput(text, name, version) {
  const isDecided = !/\((?:assert|define-fun)/.test(
    text.replace(BOUND, "").replace(/\(define-fun \w+ \(\) Int 100\)/g, ""),
  );
  const declared = [...text.matchAll(/\(declare-(?:const (\w+)|fun (\w+) \(\)) Int\)/g)].map((one) => one[1] ?? one[2]);
  const reply = (question) => {
    if (question === "(check-sat") return isDecided ? "sat" : "unknown";
    const [, keyword] = question.split(":");
    if (keyword) return `(:${keyword} "${{ name, version }[keyword] ?? "incomplete"}")`;
    if (question === "(get-model") return `(${declared.map((one) => `(define-fun ${one} () Int ${VALUE})`).join(" ")})`;
    return `(${declared.map((one) => `(${one} ${VALUE})`).join(" ")})`;
  };
  return (text.match(QUESTION) ?? []).map((question) => `${reply(question)}\n`).join("");
}

/** One run of a build on a script: its time, and the bug that it met, if any. */
export function behaviourOf({ commit, settings }, script, random) {
  const isSlow = script.slowness !== "none" && !settings.isOptimised;
  if (isSlow && script.slowness === "before") return { seconds: SLOW_SECONDS };
  const bug = [script.bug, script.successor].find(
    (one) => has(commit, one) && canShow(one, settings) && (one.odds === 1 || random.chance(one.odds)),
  );
  if (bug) return { seconds: QUICK_SECONDS, bug, output: symptomOf(bug, settings) };
  return { seconds: isSlow ? SLOW_SECONDS : QUICK_SECONDS };
}
