// The files that a compiler left in a folder.
import { closeSync, existsSync, openSync, readFileSync, readSync, readdirSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { writeJsonFile } from "../support/text-file.js";

const NOT_PRODUCTS = new Set(["CMakeFiles", ".git", "meson-private", ".solverbot", "node_modules"]);
const ELF_OR_MACH_O = ["7f454c46", "cffaedfe"];
const [ARCHIVE, BITCODE] = ["213c6172", "4243c0de"];
const OBJECT = /\.(?:o[a-z]?|a|so(?:\.\d+)*)$/;
const OTHER_PRODUCT = /\.(?:lo|la|gch|pch)$/;

function startsWith(path: string, signatures: readonly string[]): boolean {
  const start = Buffer.alloc(4);
  const file = openSync(path, "r");
  readSync(file, start);
  closeSync(file);
  return signatures.includes(start.toString("hex"));
}

const isCompiledProgram = (path: string): boolean =>
  (statSync(path).mode & 0o111) !== 0 && startsWith(path, ELF_OR_MACH_O);

/** A program, an object or a library. The name alone does not tell: MiniSat's `x.or` is one, and a test's `x.ok` is not. */
export const isProduct = (path: string): boolean =>
  isCompiledProgram(path) ||
  OTHER_PRODUCT.test(path) ||
  (OBJECT.test(path) && startsWith(path, [...ELF_OR_MACH_O, ARCHIVE, BITCODE]));

/** `passedOver` is a folder that is not entered. */
export function programsUnder(folder: string, passedOver?: string, isWanted = isCompiledProgram): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return entry.isFile() && isWanted(path) ? path : [];
    return NOT_PRODUCTS.has(entry.name) || path === passedOver ? [] : programsUnder(path, passedOver, isWanted);
  });
}

/**
 * `make` goes by dates, so in the source tree it would take what other flags compiled for up to date. While `build`
 * runs, whatever the file `record` does not list as this variant's own is dated 1970.
 */
export async function withOthersOutdated(
  { source, buildRoot }: { source: string; buildRoot: string },
  record: string,
  build: () => Promise<void>,
): Promise<void> {
  const dates = (): [string, number][] =>
    programsUnder(source, buildRoot, isProduct).map((path) => [path, statSync(path).mtimeMs]);
  const own = new Map(existsSync(record) ? (JSON.parse(readFileSync(record, "utf8")) as [string, number][]) : []);
  const others = new Map(dates().filter(([path, date]) => own.get(path) !== date));
  for (const path of others.keys()) utimesSync(path, 1, 1);
  try {
    await build();
  } finally {
    const after = dates();
    const untouched = after.filter(([path, date]) => others.has(path) && date === 1000);
    for (const [path] of untouched) utimesSync(path, new Date(), (others.get(path) ?? 0) / 1000);
    writeJsonFile(
      record,
      after.filter(([, date]) => date !== 1000),
    );
  }
}
