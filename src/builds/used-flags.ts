// The flags that decided how a build was compiled. A project can put its own after ours, and the last of a kind wins.
import { unique } from "../support/collections.js";

const LEVEL = /^-O(?:[0-3sgz]|fast)?$/;
const INLINING = /^-f(?:no-)?inline$/;
const ASSERTIONS = /^-[DU]NDEBUG(?:=.*)?$/;

export const isLevel = (flag: string): boolean => LEVEL.test(flag);

/** Of these calls of the compiler: each level of optimisation, `-fno-inline` and `-DNDEBUG`, where they took effect. */
export function usedFlags(calls: readonly (readonly string[])[]): string {
  const flags = calls.flatMap((words) => {
    const last = (kind: RegExp): string => words.findLast((word) => kind.test(word)) ?? "";
    const level = last(LEVEL) || "-O0";
    return [
      level,
      ...(level !== "-O0" && last(INLINING) === "-fno-inline" ? ["-fno-inline"] : []),
      ...(last(ASSERTIONS).startsWith("-D") ? ["-DNDEBUG"] : []),
    ];
  });
  return unique(flags).join(" ");
}

/** The same of the text of a compile_commands.json. */
export function usedFlagsIn(database: string): string {
  const entries = JSON.parse(database || "[]") as { command?: string; arguments?: string[] }[];
  const commands = entries.map(({ command, arguments: words = [] }) => command ?? words.join(" "));
  return usedFlags(commands.map((command) => command.replace(/(?<= -[DU]) +/g, "").split(/ +/)));
}
