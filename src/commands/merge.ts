import { existsSync, readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { isFile } from "../builds/workspace.js";
import type { Invocation } from "../config/invocation.js";
import { loadConfig, outputFolder } from "../config/settings.js";
import { PRIVATE_FOLDER, concludeCheck } from "../findings/conclusion.js";
import { checkResultSchema, type CheckResult } from "../findings/finding.js";
import { mergeResults } from "../findings/merge.js";
import type { CommandResult } from "../report/command-result.js";
import { prepareJobFiles } from "../report/job-files.js";
import { JobError, UsageError } from "../support/errors.js";
import { readJsonFile } from "../support/text-file.js";
import { validate } from "../support/validation.js";

function resultFiles(path: string): string[] {
  if (isFile(path)) return [resolve(path)];
  const names = existsSync(path) ? readdirSync(path, { recursive: true, encoding: "utf8" }) : [];
  return names
    .filter((name) => basename(name) === "result.json" && !name.includes(PRIVATE_FOLDER))
    .map((name) => resolve(path, name));
}

function readResult(path: string): CheckResult {
  const wrong = (at: string): Error =>
    new UsageError(`${path} is wrong at ${at}`, "Give the output folders of checks.");
  return validate(checkResultSchema, readJsonFile(path, "the result"), wrong);
}

export async function run(invocation: Invocation): Promise<CommandResult> {
  const { options, operands } = invocation;
  const out = resolve(outputFolder(options, "merge"));
  const files = [...new Set(operands.flatMap(resultFiles))].filter((path) => path !== join(out, "result.json")).sort();
  const paths = prepareJobFiles(out);
  const [first, ...rest] = files.map(readResult);
  if (!first)
    throw new JobError(
      `There is no result.json in ${operands.join(", ")}`,
      "Check that the shards ran, and give an --out that is not one of them.",
    );
  const stranger = rest.find(
    ({ repository, revision }) => repository !== first.repository || revision !== first.revision,
  );
  if (stranger)
    throw new UsageError("The results are of different repositories or revisions", "Merge the shards of one run.");
  return concludeCheck(mergeResults([first, ...rest]), {
    ...invocation,
    config: await loadConfig(options),
    out,
    paths,
  });
}
