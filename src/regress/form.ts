// A regression test in the form that the repository's own harness takes.
import { existsSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import type { Profile } from "../config/profile.js";
import { nameAndValue } from "../oracle/case.js";
import { asOption } from "../oracle/engine.js";
import { isCheck } from "../smtlib/commands.js";
import { printScript } from "../smtlib/printer.js";
import type { Answer } from "../smtlib/responses.js";
import type { SExpr } from "../smtlib/sexpr.js";
import type { Outcome } from "../solver/outcome.js";
import type { Log } from "../support/log.js";
import { writeTextFile } from "../support/text-file.js";
import { joinWords } from "../support/words.js";

export type Form = NonNullable<Profile["tests"]["regression"]>;

export interface RegressionTest {
  commands: readonly SExpr[];
  /** Those that stay on the command line. */
  options: readonly string[];
  /** What the solver must print. */
  expected: string;
  answers: readonly Answer[];
}

/** Without a place for a command line, options become commands. Short flags only change what is printed. */
export function placeOptions(
  commands: readonly SExpr[],
  options: readonly string[],
  form: Form,
): Pick<RegressionTest, "commands" | "options"> {
  if (form.optionsPrefix) return { commands, options };
  const settings = options
    .filter((option) => !/^-\w/.test(option))
    .map((option) => nameAndValue(asOption(option).replace(/^no-(.*)=true$/, "$1=false")))
    .map(([name, value]) => ["set-option", `:${name}`, value]);
  return { commands: [...settings, ...commands], options: [] };
}

/** Whether the harness would pass this run. Where only `:status` is there to check, only the answers count. */
export function passes({ kind, stdout, answers }: Outcome, test: RegressionTest, form: Form): boolean {
  if (kind !== "answer") return false;
  return (form.expectedSuffix ?? form.expectedPrefix)
    ? stdout === test.expected
    : answers.join() === test.answers.join();
}

function testText({ commands, options, expected, answers }: RegressionTest, form: Form): string {
  const { optionsPrefix, expectedPrefix, expectedSuffix } = form;
  const head = [
    ...(optionsPrefix && options.length > 0 ? [optionsPrefix + joinWords(options)] : []),
    ...(expectedPrefix
      ? expected
          .split("\n")
          .filter(Boolean)
          .map((line) => expectedPrefix + line)
      : []),
  ];
  const left = (expectedPrefix ?? expectedSuffix) ? [] : [...answers];
  const annotated = commands.flatMap((command) =>
    isCheck(command) && left.length > 0 ? [["set-info", ":status", left.shift() as string], command] : [command],
  );
  return head.map((line) => `${line}\n`).join("") + printScript(annotated);
}

/** After the entries of the same folder that sort before it, and indented like them. */
export function withEntry(list: string, entry: string): string | undefined {
  const lines = list.split(/(?<=\n)/);
  if (lines.some((line) => line.trim() === entry)) return list;
  const [top] = entry.split("/");
  const isPeer = (line: string): boolean =>
    /^\S+$/.test(line.trim()) &&
    (entry.includes("/") ? line.trim().startsWith(`${top ?? ""}/`) : line.trim().endsWith(posix.extname(entry)));
  const first = lines.findIndex(isPeer);
  if (first < 0) return undefined;
  // A later list of the same tests may be that of the disabled ones.
  const end = lines.findIndex((line, at) => at > first && line.includes(")"));
  const peers = lines.slice(0, end < 0 ? undefined : end);
  const at = Math.max(first, peers.findLastIndex((line) => isPeer(line) && line.trim() < entry) + 1);
  const [, indent = "", ending = "\n"] = /^(\s*)\S+[ \t]*(\r?\n)?$/.exec(lines[first] ?? "") ?? [];
  const before = lines.slice(0, at).join("");
  return `${before}${before === "" || before.endsWith("\n") ? "" : ending}${indent}${entry}${ending}${lines.slice(at).join("")}`;
}

export function pathOfTest(issue: number, { tests: { regression, inputs } }: Profile): string {
  return (regression?.path ?? posix.join(inputs ?? "test/regressions", "issue{issue}.smt2")).replaceAll(
    "{issue}",
    String(issue),
  );
}

/** Gives the paths that it wrote. */
export function writeTest(root: string, path: string, test: RegressionTest, form: Form, log: Log): string[] {
  const files: [string, string][] = [[join(root, path), testText(test, form)]];
  if (form.expectedSuffix) files.push([join(root, path.replace(/\.\w+$/, "") + form.expectedSuffix), test.expected]);
  if (form.list) {
    const list = join(root, form.list);
    const entry = posix.relative(posix.dirname(form.list), path);
    const listed = existsSync(list) ? withEntry(readFileSync(list, "utf8"), entry) : undefined;
    if (listed) files.push([list, listed]);
    else log.warn(`${list} lists no test like ${entry}. Add it there by hand.`);
  }
  for (const [file, text] of files) writeTextFile(file, text);
  return files.map(([file]) => file);
}
