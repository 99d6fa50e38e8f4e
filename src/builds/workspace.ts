// A checkout on disk, and the means to run its own build and tests. Unlike a reproducer, these are trusted.
import { readFileSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, isAbsolute, join, relative, resolve } from "node:path";
import type { Invocation } from "../config/invocation.js";
import type { Profile } from "../config/profile.js";
import type { ProfileClues } from "../config/profiles/index.js";
import { resolveProfile } from "../config/resolve-profile.js";
import type { Config } from "../config/schema.js";
import { markersIn } from "../config/settings.js";
import { workFolder } from "../config/state-path.js";
import { runProcess, type Finished, type Limits } from "../solver/process.js";
import { childEnvironment } from "../support/child-environment.js";
import { digest } from "../support/digest.js";
import type { Log } from "../support/log.js";
import { joinWords } from "../support/words.js";

const OUTPUT_BYTES = 64 * 1024 * 1024;

export interface Workspace {
  /** Absolute, with links resolved. */
  source: string;
  /** If `source` is an old revision's tree: the clone that it was taken from. */
  clone?: string;
  /** What the project is called: its repository's or its folder's name. */
  name: string;
  /** Holds a folder for each kind of build. */
  buildRoot: string;
  /** Where raw output is kept. */
  logs: string;
  profile: Profile;
  jobs: number;
  /** Whether the solvers that are built here may run strangers' input only in the sandbox. */
  requireSandbox?: boolean;
  /** Without credentials. */
  env: NodeJS.ProcessEnv;
  log: Log;
  /** What is left of the job's time budget. An interrupt leaves nothing. */
  secondsLeft: () => number;
  interrupt?: AbortSignal;
}

export function workspaceOf(
  { options, env, log, interrupt }: Invocation,
  config: Config,
  source: string,
  logs: string,
  { paths = markersIn(source), repository }: ProfileClues = {},
): Workspace {
  const deadline = performance.now() + (options.seconds ?? Infinity) * 1000;
  return {
    source,
    name: basename(repository ?? source),
    buildRoot: resolve(
      options.buildDir ?? join(workFolder(options), "build", `${basename(source)}-${digest(source).slice(0, 6)}`),
    ),
    logs,
    profile: resolveProfile(options.profile, config, { paths, repository }),
    jobs: options.jobs ?? availableParallelism(),
    requireSandbox: options.requireSandbox,
    env: childEnvironment({}, env),
    log,
    secondsLeft: () => (interrupt?.aborted ? 0 : (deadline - performance.now()) / 1000),
    interrupt,
  };
}

/** Changes with the settings under which a revision is built. */
export function recipeOf({ profile, env }: Workspace): string {
  const more = ["CPPFLAGS", "LDFLAGS"].flatMap((name) => (env[name] ? `${name}=${env[name]}` : []));
  // These say what a machine is given, not how it builds.
  const settings = { ...profile.build, skip: undefined, packages: undefined, submodules: undefined };
  return digest([settings, env.CC, env.CXX, env.CFLAGS, env.CXXFLAGS, ...more]);
}

export interface ToolRun extends Partial<Pick<Limits, "memoryMb" | "graceSeconds">> {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** Default: what is left of the budget. */
  seconds?: number;
  /** An interrupt ends it. A short question, such as for a version, is left to give its answer. */
  isLong?: boolean;
  onOutput?: (piece: string) => void;
}

export function runTool(workspace: Workspace, argv: readonly string[], settings: ToolRun = {}): Promise<Finished> {
  const {
    cwd = workspace.source,
    env,
    seconds = workspace.secondsLeft(),
    memoryMb = Infinity,
    graceSeconds,
  } = settings;
  const interrupt = settings.isLong ? workspace.interrupt : undefined;
  workspace.log.debug(`Running ${joinWords(argv)}`);
  return runProcess(
    { argv, cwd, env: { ...workspace.env, ...env }, startsGroups: true },
    { seconds, memoryMb, outputBytes: OUTPUT_BYTES, graceSeconds, interrupt },
    "",
    settings.onOutput,
  );
}

/** Whether a run that had `seconds` of its own `limit` was ended by the job, and so says nothing of what it ran. */
export function wasCutOff({ stoppedFor }: Finished, seconds: number, limit: number, workspace: Workspace): boolean {
  return stoppedFor === "time" && (seconds < limit || workspace.secondsLeft() <= 0);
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

/** The text of a file that may be absent. */
export const contentIfAny = (path: string, encoding: BufferEncoding = "latin1"): string =>
  isFile(path) ? readFileSync(path, encoding) : "";
