// Looks at the programs that a build made: are they instrumented, and are they the same as last time?
import { closeSync, openSync, readSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { scanFiles } from "../../builds/identify.js";
import { unique } from "../../support/collections.js";
import { JobError } from "../../support/errors.js";
import { isFile } from "../../builds/workspace.js";
import { RUNTIME_SYMBOLS, type Detector } from "./sanitizers.js";

const NOT_PRODUCTS = new Set(["CMakeFiles", ".git", ".solverbot", "node_modules"]);
const ELF = "7f454c46";
const MACH_O = "cffaedfe";

function isProgram(path: string): boolean {
  if (!isFile(path) || (statSync(path).mode & 0o111) === 0) return false;
  const start = Buffer.alloc(4);
  const file = openSync(path, "r");
  readSync(file, start);
  closeSync(file);
  return [ELF, MACH_O].includes(start.toString("hex"));
}

function programsUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return NOT_PRODUCTS.has(entry.name) ? [] : programsUnder(path);
    return entry.isFile() && isProgram(path) ? path : [];
  });
}

/** A digest of the programs. Throws if none has the sanitizer in it, for then every test would pass unchecked. */
export async function checkInstrumented(folders: readonly string[], detectors: readonly Detector[]): Promise<string> {
  const symbols = detectors.map((detector) => RUNTIME_SYMBOLS[detector]);
  const { id, found } = await scanFiles(unique(folders.flatMap(programsUnder)).sort(), symbols);
  const absent = detectors.find((detector) => !found.has(RUNTIME_SYMBOLS[detector]));
  if (!absent) return id;
  throw new JobError(
    `No program in ${folders.join(" or ")} was built with ${absent}`,
    "Run without --skip-build, and have the build use CC and CXX.",
  );
}
