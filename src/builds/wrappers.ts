// What a wrapper script starts, as far as its words tell. The build is another when one of those programs is.
import { closeSync, openSync, readFileSync, readSync, readdirSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { findProgram } from "../solver/solver.js";
import { isFile } from "./workspace.js";

// A solver runs with an empty environment, in which a shell looks here.
const DEFAULT_PATH = "/usr/local/bin:/usr/bin:/bin";
const MOST_PROGRAMS = 50;

export function isScript(path: string): boolean {
  if (!isAbsolute(path) || !isFile(path)) return false;
  const [file, start] = [openSync(path, "r"), Buffer.alloc(2)];
  readSync(file, start);
  closeSync(file);
  return start.toString() === "#!";
}

export function programsStartedBy(argv: readonly string[]): string[] {
  const given = argv.filter((word) => isAbsolute(word) && isFile(word));
  const found = new Set([...given, ...argv.flatMap((word) => findProgram(word, { PATH: DEFAULT_PATH }) ?? [])]);
  for (const script of found) {
    if (found.size > MOST_PROGRAMS || !isScript(script)) continue;
    const folder = dirname(script);
    // As in `"$0.bin"`.
    for (const name of readdirSync(folder).filter((one) => one.startsWith(`${basename(script)}.`)))
      if (findProgram(join(folder, name), {})) found.add(join(folder, name));
    for (const word of new Set(
      readFileSync(script, "latin1")
        .replace(/^\s*#.*/gm, "")
        .match(/[\w./+-]+/g),
    )) {
      // As in `"$(dirname "$0")/bin/solver"`.
      const places = [word, `${folder}/${word}`, basename(word)].filter(
        (path) => isAbsolute(path) || !path.includes("/"),
      );
      const program = places.map((path) => findProgram(path, { PATH: DEFAULT_PATH })).find(Boolean);
      if (program) found.add(program);
    }
  }
  return [...found].filter((path) => !given.includes(path));
}
