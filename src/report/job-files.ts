// The three files in which every job ends.
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import type { Plan } from "../github/plan.js";
import { UsageError, messageOf } from "../support/errors.js";
import { writeJsonFile, writeTextFile } from "../support/text-file.js";

export interface JobPaths {
  result: string;
  report: string;
  plan: string;
}

export interface JobFiles {
  result: object;
  report: string;
  plan: Plan;
  /** The report at a size that suits the step summary. */
  summary: string;
}

/** Removes an earlier run's files, so that a job that fails leaves no plan to be published as its own. */
export function prepareJobFiles(folder: string): JobPaths {
  const paths = {
    result: resolve(folder, "result.json"),
    report: resolve(folder, "report.md"),
    plan: resolve(folder, "plan.json"),
  };
  try {
    for (const path of Object.values(paths)) rmSync(path, { force: true });
  } catch (error) {
    throw new UsageError(`Cannot use ${folder} for the output: ${messageOf(error)}`, "Give a folder with --out.");
  }
  return paths;
}

export function writeJobFiles(paths: JobPaths, files: JobFiles): void {
  writeJsonFile(paths.result, files.result);
  writeTextFile(paths.report, files.report);
  writeJsonFile(paths.plan, files.plan);
}
