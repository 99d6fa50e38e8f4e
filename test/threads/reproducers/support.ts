import { extractReproducers } from "../../../src/threads/reproducers/index.js";
import { BUILT_IN_PROFILES } from "../../../src/config/profiles/index.js";
import { reading } from "../../support/threads.js";

export const SCRIPT = "(declare-const k Int)\n(assert (> k 7))\n(check-sat)\n";
export const OTHER = "(declare-const m Int)\n(assert (< m 3))\n(check-sat)\n";
export const TWO_CHECKS = `${SCRIPT}(assert (> k 8))\n(check-sat)\n`;
export const BANNER = "ASSERTION VIOLATION\nFile: ../src/demo/gear.cpp\nLine: 12\nteeth > 0\n";

export const fenced = (text) => `\`\`\`\n${text.trimEnd()}\n\`\`\`\n`;
/** A session in which `runs` are followed by the script. */
export const session = (runs, script = SCRIPT) => fenced(`${runs}\n$ cat a.smt2\n${script}`);

export function extract(body, { profile = "z3", attachments = [], ...fields } = {}) {
  const context = { profile: BUILT_IN_PROFILES.find(({ name }) => name === profile), attachments };
  return extractReproducers(reading({ body, ...fields }), context);
}

export const wrong = (expected, check = 0) => ({ kind: "wrong-answer", check, expected });
export const CRASH = { kind: "failure", failure: null };
export const inDispute = (...checks) => ({ kind: "disagreement", checks });
