import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "./errors.js";

/** The files with such a name in a folder and below it, in a fixed order. */
export function scriptsUnder(folder: string, name = /\.smt2$/i): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`There is no folder ${folder}`, "Give a folder of .smt2 files.");
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => name.test(path))
    .sort()
    .map((path) => join(folder, path));
}
