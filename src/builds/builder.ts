// Configures and builds the checkout, in a folder for each set of flags.
import { existsSync, mkdirSync, readFileSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { Finished } from "../solver/process.js";
import { unique } from "../support/collections.js";
import { JobError } from "../support/errors.js";
import { withProgress, type Count } from "../support/progress.js";
import { writeTextFile } from "../support/text-file.js";
import type { Label } from "./build.js";
import { NAME_COMMANDS, UnknownLayout, systemOf, type SystemName } from "./layout.js";
import { cmake } from "./systems/cmake.js";
import { commands } from "./systems/commands.js";
import { make } from "./systems/make.js";
import { meson } from "./systems/meson.js";
import type { BuildGoal, BuildSite, BuildStep, BuildSystem, Compilers } from "./systems/system.js";
import { requireTool } from "./tools.js";
import { isLevel } from "./used-flags.js";
import type { Variant } from "./variant.js";
import { runTool, type Workspace } from "./workspace.js";

const SYSTEMS: Record<SystemName, (site: BuildSite) => BuildSystem> = { cmake, meson, make, commands };
const GRACE_SECONDS = 3;
const STAMP = "solverbot-flags.json";

/** The budget ended during the build, or an interrupt came. What was compiled is kept. */
export class BuildTimeout extends JobError {
  constructor(isInterrupted: boolean) {
    if (isInterrupted) super("Interrupted during the build", "The same command goes on with it.");
    else super("The time budget ended during the build", "The next run goes on with it; give more with --seconds.");
  }
}

/** Those that CC and CXX name, else clang. */
export function compilersOf({ env }: Workspace): Compilers {
  const c = env.CC || "clang";
  const cxx = env.CXX || (/gcc(?:-\d+)?$/.test(c) ? c.replace(/gcc(?=(?:-\d+)?$)/, "g++") : "clang++");
  for (const command of [c, cxx]) requireTool(command.split(" ")[0] ?? "", env);
  return { c, cxx };
}

/** The lines of a failed step that say what went wrong. */
export function complaintOf({ stdout, stderr }: Pick<Finished, "stdout" | "stderr">): string {
  const lines = stripVTControlCharacters(`${stdout}\n${stderr}`)
    .split("\n")
    .filter((line) => line.trim());
  const first = lines.findIndex((line) =>
    /(?:^|[: ])error:|CMake Error|undefined reference|cannot find/i.test(line.slice(0, 1000)),
  );
  const isOneLiner = first >= 0 && !lines[first]?.includes("CMake Error");
  return (first < 0 ? lines.slice(-5) : lines.slice(first, first + (isOneLiner ? 1 : 5))).join("\n").slice(0, 1000);
}

export class BuildFailure extends JobError {
  readonly complaint: string;

  constructor(
    activity: string,
    readonly output: string,
    readonly logPath: string,
    options?: ErrorOptions,
  ) {
    const complaint = complaintOf({ stdout: output, stderr: "" });
    super(`${activity} failed: ${complaint}`, `The whole output is in ${logPath}.`, options);
    this.complaint = complaint;
  }
}

export class Builder {
  readonly folder: string;
  private readonly system: BuildSystem;
  private announced = "";

  constructor(
    private readonly workspace: Workspace,
    private readonly variant: Variant,
  ) {
    const name = systemOf(workspace.source, workspace.profile.build);
    if (!name)
      throw new UnknownLayout(
        `${workspace.source} has no CMakeLists.txt, meson.build, configure script or Makefile`,
        NAME_COMMANDS,
      );
    const folder = join(workspace.buildRoot, variant.name);
    mkdirSync(folder, { recursive: true });
    this.folder = realpathSync(folder);
    this.system = SYSTEMS[name]({ workspace, variant, folder: this.folder, compilers: compilersOf(workspace) });
  }

  /** Starts afresh if the settings differ from those that the folder was made with. */
  async configure(): Promise<void> {
    const stamp = JSON.stringify({ source: this.workspace.source, ...(await this.system.settings()) });
    const stampPath = join(this.folder, STAMP);
    const isOurs = existsSync(stampPath);
    if (isOurs && readFileSync(stampPath, "utf8") === stamp) return;
    if (!isOurs && readdirSync(this.folder).length > 0) {
      throw new JobError(`${this.folder} holds files that solverbot did not put there`, "Give another --build-dir.");
    }
    rmSync(this.folder, { recursive: true, force: true });
    // Marked as ours at once, and as configured only when it is.
    writeTextFile(stampPath, "");
    await this.system.configure((step) => this.run("Configuring", step));
    writeTextFile(stampPath, stamp);
  }

  build(goal: BuildGoal): Promise<void> {
    return this.system.build(goal, (step) => this.run("Building", step));
  }

  /** What the flags came to. A project or its config can overrule ours. */
  effect(): Pick<Label, "optimisation" | "hasAssertions"> {
    const flags = this.system.flags();
    const levels = unique(flags.match(/(?<![\w-])-O(?:[0-3sgz]|fast)?\b/g) ?? ["-O0"]);
    const optimisation = [...levels.sort(), ...(flags.split(" ").includes("-fno-inline") ? ["-fno-inline"] : [])].join(
      " ",
    );
    const asked = this.variant.flags.findLast(isLevel);
    if (asked && !levels.includes(asked))
      this.workspace.log.warn(`The project compiles with ${optimisation} in place of our ${asked}.`);
    return { optimisation, hasAssertions: !/-D ?NDEBUG|BUILD_TYPE=(?:Rel|Min)/i.test(flags) };
  }

  private async run(activity: string, { argv, cwd, env, count }: BuildStep): Promise<void> {
    const { workspace, variant } = this;
    const label = `${activity} (${variant.name})`;
    if (this.announced !== label) workspace.log.info(`${label}.`);
    this.announced = label;
    let printed: Count | undefined;
    const run = await withProgress(workspace.log, label, count ?? (() => printed), () =>
      runTool(workspace, argv, {
        cwd,
        // A code generator that the build runs is instrumented too, and its leaks must not stop the build.
        env: { ...env, ASAN_OPTIONS: "detect_leaks=0:halt_on_error=0", NINJA_STATUS: "[%f/%t] " },
        isLong: true,
        graceSeconds: GRACE_SECONDS,
        onOutput(piece) {
          const [, done, total] = [...piece.matchAll(/^\[(\d+)\/(\d+)\] /gm)].at(-1) ?? [];
          if (total) printed = { done: Number(done), total: Number(total), unit: "steps" };
        },
      }),
    );
    const logPath = join(workspace.logs, `${variant.name}-${activity.toLowerCase()}.log`);
    writeTextFile(logPath, `${run.stdout}${run.stderr}`);
    if (run.stoppedFor === "time") throw new BuildTimeout(workspace.interrupt?.aborted ?? false);
    if (run.exitCode !== 0) throw new BuildFailure(activity, `${run.stdout}\n${run.stderr}`, logPath);
  }
}
