import { restThread } from "./threads.js";
import { wrapper } from "./tools.js";

export const script = (name) => `(declare-const ${name} Int)\n(assert (> ${name} 1))\n(check-sat)\n`;
export const shown = (name, output, options = "") =>
  `\`\`\`\n$ cat ${name}.smt2\n${script(name)}$ z3 ${options} ${name}.smt2\n${output}\n\`\`\`\n`;
export const crash = (number, name, fields = {}) =>
  restThread({ number, title: `Crash with ${name}`, body: shown(name, "Segmentation fault"), ...fields });
export const wrongAnswer = (number, name, fields = {}) =>
  restThread({ number, title: "Unsound", body: `This should be sat.\n${shown(name, "unsat")}`, ...fields });

/** Real z3, except on scripts that hold one of the given words. */
export const buggy = (faults) =>
  wrapper(
    `${Object.entries(faults)
      .map(([word, act]) => `if grep -q ${word} "$input"; then ${act}; exit; fi`)
      .join("\n")}\nexec z3 "$@"`,
    "z3",
  );
export const SEGFAULT = "kill -SEGV $$";
export const verdicts = ({ result }) =>
  Object.fromEntries(result.issues.map(({ number, reproduction }) => [number, reproduction?.verdict ?? null]));
