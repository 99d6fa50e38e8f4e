// What several commands work out from their options in the same way.
import { existsSync, realpathSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { UsageError } from "../support/errors.js";
import { decodeTextFile, readTextFile } from "../support/text-file.js";
import type { Options } from "./options.js";
import { parseYaml } from "./parse.js";
import { BUILT_IN_PROFILES } from "./profiles/index.js";
import { repositoryRoot } from "./repository-root.js";
import { configSchema, type Config } from "./schema.js";
import { workFolder } from "./state-path.js";

export const CONFIG_PATHS = [".github/solverbot.yml", ".github/solverbot.yaml"] as const;
type FileReader = { readFile(path: string): Promise<Buffer | null> };
const CONFIG = "the configuration";

export function outputFolder(options: Options, command: string): string {
  return options.out ?? join(workFolder(options), command);
}

export function requiredRepo({ repo }: Options): string {
  if (repo === undefined) throw new UsageError("No repository was given", "Add --repo OWNER/NAME.");
  return repo;
}

export function requiredSource(source: string | undefined): string {
  if (source === undefined)
    throw new UsageError("No source was given", "Run it in the solver's checkout, or add --source DIR.");
  if (statSync(source, { throwIfNoEntry: false })?.isDirectory()) return realpathSync(source);
  throw new UsageError(`There is no folder ${source}`, "Give --source the solver's checkout.");
}

/** The files of a folder by which a profile is detected. */
export function markersIn(source: string): string[] {
  return BUILT_IN_PROFILES.flatMap(({ markers }) => markers).filter((path) => existsSync(join(source, path)));
}

/** A file on disk comes first, so that an edit counts before it is committed. A bare clone has only the revision's. */
async function findConfig(options: Options, checkout: FileReader | null): Promise<{ name: string; text: string }> {
  const folders = options.source === undefined ? [".", relative(".", repositoryRoot(".") ?? ".")] : [options.source];
  const paths = folders.flatMap((folder) => CONFIG_PATHS.map((path) => join(folder, path)));
  const onDisk = options.config ?? paths.find(existsSync);
  if (onDisk !== undefined) return { name: onDisk, text: readTextFile(onDisk, CONFIG) };
  for (const name of CONFIG_PATHS) {
    const bytes = await checkout?.readFile(name);
    if (bytes) return { name, text: decodeTextFile(bytes, `${CONFIG} ${name}`) };
  }
  return { name: "", text: "" };
}

export async function loadConfig(options: Options, checkout: FileReader | null = null): Promise<Config> {
  const { name, text } = await findConfig(options, checkout);
  return parseYaml(text, name, configSchema, "The keys are listed in solverbot's docs/configuration.md.");
}

/** Where a workflow keeps this run's logs and artifacts. */
export function runUrl({ GITHUB_SERVER_URL, GITHUB_REPOSITORY, GITHUB_RUN_ID }: NodeJS.ProcessEnv): string | undefined {
  if (!GITHUB_SERVER_URL || !GITHUB_REPOSITORY || !GITHUB_RUN_ID) return undefined;
  return `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}/actions/runs/${GITHUB_RUN_ID}`;
}
