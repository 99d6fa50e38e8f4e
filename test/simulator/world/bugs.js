// Bugs, the scripts that reach them, and the builds on which they show.
import { SOURCES } from "./repository.js";

const WORDS = ["alder", "birch", "cedar", "elder", "hazel", "larch", "maple", "olive", "rowan", "thorn"];

/** `guarded` is a segfault in a release build, and an assertion where there are any. `overflow` needs ASan. */
const KINDS = { segfault: 5, assertion: 4, wrong: 3, overflow: 1.5, guarded: 1.5 };
/** What a bad fix may leave: always something that an observer can tell from the bug itself. */
const SUCCESSORS = {
  segfault: ["wrong", "wrong", "assertion"],
  assertion: ["wrong", "segfault", "assertion"],
  wrong: ["segfault", "assertion"],
  overflow: ["wrong", "assertion"],
  guarded: ["wrong"],
};
const CONDITIONS = { always: 9, unoptimised: 2.5, optimised: 3.5, withFlag: 2, withoutFlag: 2 };

export function inventScript(random, index) {
  const word = WORDS[index];
  const kind = random.weighted(KINDS);
  const file = random.pick(SOURCES);
  const odds = kind !== "wrong" && random.chance(0.12) ? random.between(0.3, 0.9) : 1;
  return {
    word,
    text: `(declare-const ${word} Int)\n(assert (> ${word} ${index + 1}))\n(check-sat)\n`,
    bug: { name: `${word}_bug`, kind, file, odds, condition: random.weighted(CONDITIONS) },
    successor: { name: `${word}_next`, kind: random.pick(SUCCESSORS[kind]), file, odds: 1, condition: "always" },
    /** Unoptimised, it runs out of time: `before` it reaches the bug, or only `after` it. */
    slowness: random.weighted({ none: 18, before: 1, after: 1 }),
  };
}

export const adding = ({ name, file, kind }) => ({ [name]: { file, text: kind } });
export const removing = ({ name }) => ({ [name]: undefined });
export const has = (commit, bug) => commit.facts.has(bug.name);

/** As for a compiler, the last -O counts. */
export function settingsOf(flags) {
  const level = flags.match(/-O\d/g)?.at(-1) ?? "-O0";
  return {
    isOptimised: level !== "-O0",
    hasAssertions: !flags.includes("-DNDEBUG"),
    hasAsan: flags.includes("-fsanitize=address"),
    hasFlag: flags.includes("-DFAST_PATH"),
  };
}

export function canShow({ kind, condition }, { isOptimised, hasAssertions, hasAsan, hasFlag }) {
  if ((kind === "assertion" && !hasAssertions) || (kind === "overflow" && !hasAsan)) return false;
  return { always: true, optimised: isOptimised, unoptimised: !isOptimised, withFlag: hasFlag, withoutFlag: !hasFlag }[
    condition
  ];
}

/** What a solver prints as it meets the bug, and how it ends. */
export function symptomOf({ name, kind, file }, { hasAssertions, hasAsan }) {
  const sanitizer = (what) => ({
    exitCode: 1,
    stderr:
      `==7==ERROR: AddressSanitizer: ${what} address 0x602000000018 at pc 0x4f5a bp 0x7ffd sp 0x7ffc\n` +
      `    #0 0x4f5a in visit_${name} ${file}:42:7\n    #1 0x4f9b in solve_${name} ${file}:90:3\n\n` +
      `SUMMARY: AddressSanitizer: ${what.split(" ")[0]} ${file}:42:7 in visit_${name}\n`,
  });
  if (kind === "wrong") return { stdout: "unsat\n" };
  if (kind === "overflow") return sanitizer("heap-buffer-overflow on");
  if (kind === "assertion" || (kind === "guarded" && hasAssertions))
    return {
      signal: "SIGABRT",
      stderr: `toy: ${file}:42: void visit_${name}(void): Assertion \`${name} > 0' failed.\n`,
    };
  return hasAsan ? sanitizer("SEGV on unknown") : { signal: "SIGSEGV" };
}
