// A checkout on disk, and the means to run its own build and tests. Unlike a reproducer, these are trusted.
import { readFileSync, realpathSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, isAbsolute, join, relative, resolve } from "node:path";
import type { Invocation } from "../config/invocation.js";
import type { Profile } from "../config/profile.js";
import type { ProfileClues } from "../config/profiles/index.js";
import { resolveProfile } from "../config/resolve-profile.js";
import type { Config } from "../config/schema.js";
import { markersIn } from "../config/settings.js";
import { WORK_FOLDER } from "../config/state-path.js";
import { runProcess, type Finished } from "../solver/process.js";
import { childEnvironment } from "../support/child-environment.js";
import { memoised } from "../support/collections.js";
import { digest } from "../support/digest.js";
import type { Log } from "../support/log.js";
import { joinWords } from "../support/words.js";

const OUTPUT_BYTES = 64 * 1024 * 1024;

export interface Workspace {
  /** Absolute, with links resolved. */
  source: string;
  /** Holds a folder for each kind of build. */
  buildRoot: string;
  /** Where raw output is kept. */
  logs: string;
  profile: Profile;
  jobs: number;
  /** Without credentials. */
  env: NodeJS.ProcessEnv;
  log: Log;
  /** What is left of the job's time budget. */
  secondsLeft: () => number;
}

export function workspaceOf(
  { options, env, log }: Invocation,
  config: Config,
  source: string,
  logs: string,
  { paths = markersIn(source), repository }: ProfileClues = {},
): Workspace {
  const deadline = performance.now() + (options.seconds ?? Infinity) * 1000;
  return {
    source,
    buildRoot: resolve(
      options.buildDir ?? join(WORK_FOLDER, "build", `${basename(source)}-${digest(source).slice(0, 6)}`),
    ),
    logs,
    profile: resolveProfile(options.profile, config, { paths, repository }),
    jobs: options.jobs ?? availableParallelism(),
    env: childEnvironment({}, env),
    log,
    secondsLeft: () => (deadline - performance.now()) / 1000,
  };
}

export interface ToolRun {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** Default: what is left of the budget. */
  seconds?: number;
  memoryMb?: number;
}

export function runTool(workspace: Workspace, argv: readonly string[], settings: ToolRun = {}): Promise<Finished> {
  const { cwd = workspace.source, env, seconds = workspace.secondsLeft(), memoryMb = Infinity } = settings;
  workspace.log.debug(`Running ${joinWords(argv)}`);
  return runProcess({ argv, cwd, env: { ...workspace.env, ...env } }, { seconds, memoryMb, outputBytes: OUTPUT_BYTES });
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith("../") && !isAbsolute(way);
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export interface SourceTree {
  /** The path from the source's root, if this is one of the project's own files; a generated one is not. */
  pathOf(printed: string, from?: string): string | undefined;
  lineOf(file: string, line: number): string;
}

export function sourceTree({ source }: Workspace, buildFolder: string): SourceTree {
  const linesOf = memoised((file: string) => readFileSync(join(source, file), "utf8").split(/\r\n?|\n/));
  const isGenerated = (path: string): boolean => isInside(buildFolder, path) && !isInside(buildFolder, source);
  return {
    pathOf(printed, from = buildFolder) {
      const found = [from, source].map((base) => resolve(base, printed)).find(isFile);
      const path = found && realpathSync(found);
      return path && isInside(source, path) && !isGenerated(path) ? relative(source, path) : undefined;
    },
    lineOf: (file, line) => linesOf(file)[line - 1] ?? "",
  };
}
