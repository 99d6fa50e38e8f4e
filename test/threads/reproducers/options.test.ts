import { expect, it } from "vitest";
import { SCRIPT, TWO_CHECKS, extract, fenced } from "./support.js";

it.each([
  ["$ z3 a.b=1 a.smt2 model_validate=true", ["a.b=1", "model_validate=true"]],
  ["[3] % timeout -s 9 20 z3release -T:5 a.smt2 > log 2>&1", ["-T:5"]],
  ["(venv) me@box:~/w$ time ./build/z3-4.9.1 -v:2 /tmp/a.smt2 | head", ["-v:2"]],
  ["C:\\work>z3.exe /st /v:2 .\\a.smt2", ["-st", "-v:2"]],
  ["$ cat a.smt2 | z3 -in a.b=1", ["-in", "a.b=1"]],
  ['$ ASAN_OPTIONS=x=1 gdb --args z3 "t.d=(then a b)" a.smt2 # again', ["t.d=(then a b)"]],
  ["$ z3 a.b=1 \\\n    c.d=2 a.smt2", ["a.b=1", "c.d=2"]],
  ["$ for n in 1 2 3; do z3 a.b=1 a.smt2; done", ["a.b=1"]],
  ["$cvc5 -q --mode fast --deep a.smt2", ["-q", "--mode=fast", "--deep"]],
  ["cvc4 --limit 10 --deep bug", ["--limit=10", "--deep"]],
  ["09:12 % z3 a.b=1 a.smt2", ["a.b=1"]],
  ["box% z3 a.b=1 a.smt2", ["a.b=1"]],
  ["build $ z3 a.b=1 a.smt2", ["a.b=1"]],
  ["% cvc5 --deep < a.smt2", ["--deep"]],
])("reads the command %j", (command, options) => {
  const profile = command.includes("cvc") ? "cvc5" : "z3";
  const body = fenced(SCRIPT) + fenced(`${command}\nSegmentation fault`);
  expect(extract(body, { profile })).toMatchObject([{ options, symptom: { failure: { condition: "SIGSEGV" } } }]);
});

it.each([
  ["With `cvc5 --mode fast in.smt2` it aborts.", ["--mode=fast"]],
  ["CVC4 --deep -q aborts, and --limit 3 is needed.", ["--deep", "-q"]],
  ["It aborts with `--deep` and `--wide`.", ["--deep", "--wide"]],
  ["It works with `--wide`, but aborts with `--deep`.", ["--deep"]],
  ["It aborts without `--deep`.", []],
  ["It aborts. `z3 gear.teeth=1` is content.", []],
  ["It aborts. I configured with `--asan`, and `cvc5 -h` says 1.2.", []],
  ["It aborts at x=1.", []],
  ["It aborts on `-k + m = 2`.", []],
  ["It aborts with DEEP_SEARCH2=true.", ["DEEP_SEARCH2=true"]],
  ["**Command line arguments**: -i --mode fast\n**Version**: 1.2", ["-i", "--mode=fast"]],
  ["**Command line arguments**: None\n**`configure.sh` options**: `--asan`", []],
  ["**Command line arguments**:\n**Version**: 1.2", []],
  [`Options:\n${fenced("--deep --wide")}`, ["--deep", "--wide"]],
])("reads the words %j", (words, options) => {
  expect(extract(fenced(SCRIPT) + words, { profile: "cvc5" })[0].options).toEqual(options);
});

it("falls back on the title, less what the script sets", () => {
  const options = (body) =>
    extract(body, { profile: "cvc5", title: "(deep-search, wide-net) abort with gear.teeth=3" })[0].options;
  expect(options(fenced(`(set-option :wide-net true)\n${SCRIPT}`))).toEqual(["--deep-search", "gear.teeth=3"]);
  expect(options(`${fenced(SCRIPT)}With \`--other\`.`)).toEqual(["--other"]);
});

it.each([
  ["cvc5", TWO_CHECKS, "It needs incremental mode.", ["--incremental"]],
  ["cvc5", TWO_CHECKS, "It needs incremental mode, so pass `-i`.", ["-i"]],
  ["cvc5", TWO_CHECKS, "It aborts in non-incremental mode.", []],
  ["cvc5", SCRIPT, "Unrelated to incremental mode.", []],
  ["z3", TWO_CHECKS, "It needs incremental mode.", []],
])("gives %s its flag for incremental mode only where it is needed (%#)", (profile, script, words, options) => {
  expect(extract(fenced(script) + words, { profile })[0].options).toEqual(options);
});
