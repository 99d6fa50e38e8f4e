// Configures and builds the checkout, in a folder for each set of flags.
import { existsSync, mkdirSync, readFileSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { Finished } from "../solver/process.js";
import { findProgram } from "../solver/solver.js";
import { unique } from "../support/collections.js";
import { JobError } from "../support/errors.js";
import { PACKAGE_ROOT } from "../support/package-root.js";
import { writeTextFile } from "../support/text-file.js";
import type { Label } from "./build.js";
import { generatorsOf } from "./generators.js";
import { withOthersOutdated } from "./products.js";
import { requireTool } from "./tools.js";
import { isFile, runTool, type Workspace } from "./workspace.js";

const GENERATORS = "solverbot-generators.ninja";
const PRODUCTS = "solverbot-products.json";
const MAKEFILES = ["Makefile", "makefile", "GNUmakefile"];
const FILES_JOINED = 16;
const STAMP = "solverbot-flags.json";

export interface Variant {
  /** Names its folder. */
  name: string;
  flags: string[];
  cxxFlags?: string[];
  linkFlags?: string[];
  isOptimised?: boolean;
  /** Files may be compiled together, which is quicker but blurs which object holds what. */
  mayJoinFiles?: boolean;
}

/** The source is not laid out as the profile says. */
export class UnknownLayout extends JobError {}

/** The budget ended during the build. What was compiled is kept. */
export class BuildTimeout extends JobError {
  constructor() {
    super("The time budget ended during the build", "The next run goes on with it; give more with --seconds.");
  }
}

export interface Compilers {
  c: string;
  cxx: string;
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
  ) {
    const complaint = complaintOf({ stdout: output, stderr: "" });
    super(`${activity} failed: ${complaint}`, `The whole output is in ${logPath}.`);
    this.complaint = complaint;
  }
}

export class Builder {
  readonly folder: string;

  constructor(
    private readonly workspace: Workspace,
    private readonly variant: Variant,
  ) {
    const folder = join(workspace.buildRoot, variant.name);
    mkdirSync(folder, { recursive: true });
    this.folder = realpathSync(folder);
  }

  get usesCmake(): boolean {
    return !this.workspace.profile.build.commands?.length;
  }

  /** Starts afresh if the flags differ from those that the folder was made with. */
  async configure(): Promise<void> {
    const { source, profile, env } = this.workspace;
    const argv = this.usesCmake ? this.cmakeCommand() : (profile.build.commands ?? []);
    const stamp = JSON.stringify({ source, argv, compilers: this.compilerVariables() });
    const stampPath = join(this.folder, STAMP);
    const isOurs = existsSync(stampPath);
    if (isOurs && readFileSync(stampPath, "utf8") === stamp) return;
    if (!isOurs && readdirSync(this.folder).length > 0) {
      throw new JobError(`${this.folder} holds files that solverbot did not put there`, "Give another --build-dir.");
    }
    rmSync(this.folder, { recursive: true, force: true });
    // Marked as ours at once, and as configured only when it is.
    writeTextFile(stampPath, "");
    if (this.usesCmake) {
      requireTool("ninja", env);
      await this.step("Configuring", argv);
    }
    writeTextFile(stampPath, stamp);
  }

  /** No targets means the default one. */
  async build(targets: readonly string[]): Promise<void> {
    const { profile, jobs } = this.workspace;
    if (this.usesCmake) return this.step("Building", ["ninja", "-C", this.folder, "-j", String(jobs), ...targets]);
    await withOthersOutdated(this.workspace, join(this.folder, PRODUCTS), async () => {
      for (const command of profile.build.commands ?? []) await this.step("Building", ["sh", "-ec", command]);
    });
  }

  /** What the flags came to. A project or its config can overrule ours. */
  effect(): Pick<Label, "optimisation" | "hasAssertions"> {
    const { source, profile, env } = this.workspace;
    const paths = this.usesCmake
      ? [join(this.folder, "compile_commands.json")]
      : MAKEFILES.map((name) => join(source, name));
    const recipes = paths.filter(isFile).map((path) => readFileSync(path, "latin1"));
    const flags = [this.compilerVariables().CXX, env.CFLAGS, env.CXXFLAGS, profile.build.commands, ...recipes].join(
      " ",
    );
    const levels = unique(flags.match(/(?<![\w-])-O(?:[0-3sgz]|fast)?\b/g) ?? ["-O0"]);
    return { optimisation: levels.sort().join(" "), hasAssertions: !/-D ?NDEBUG|BUILD_TYPE=(?:Rel|Min)/i.test(flags) };
  }

  /** Makes the generated headers and sources, and compiles only what that needs. */
  async generate(): Promise<void> {
    if (!this.usesCmake) return this.build([]);
    await this.build(["build.ninja"]);
    const { manifest, targets } = generatorsOf(readFileSync(join(this.folder, "build.ninja"), "utf8"));
    writeTextFile(join(this.folder, GENERATORS), manifest);
    if (targets.length > 0) await this.build(["-f", GENERATORS, ...targets]);
  }

  private cmakeCommand(): string[] {
    const { source, profile, env } = this.workspace;
    if (!existsSync(join(source, "CMakeLists.txt"))) {
      throw new UnknownLayout(
        `${source} has no CMakeLists.txt`,
        "Give its build commands as extend.build.commands in the config.",
      );
    }
    requireTool("cmake", env);
    const { linkFlags } = this.variant;
    const joins = this.variant.mayJoinFiles && profile.build.unity && process.platform === "linux";
    const launcher = [
      ...(joins ? ["bash", join(PACKAGE_ROOT, "runtime/compile-together.sh")] : []),
      ...(findProgram("ccache", env) ? ["ccache"] : []),
    ];
    const forBothLanguages = (setting: string): string[] => [`-DCMAKE_C_${setting}`, `-DCMAKE_CXX_${setting}`];
    return [
      ...["cmake", "-S", source, "-B", this.folder, "-G", "Ninja", "--no-warn-unused-cli"],
      ...[
        `-DCMAKE_BUILD_TYPE=${this.variant.isOptimised ? (profile.build.releaseType ?? "Release") : "Debug"}`,
        "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
        "-DBUILD_TESTING=ON",
      ],
      // Line tables are all that a stack trace needs, and they link much faster.
      ...forBothLanguages("FLAGS_DEBUG=-g1"),
      ...(joins ? ["-DCMAKE_UNITY_BUILD=ON", `-DCMAKE_UNITY_BUILD_BATCH_SIZE=${FILES_JOINED}`] : []),
      ...(launcher.length > 0 ? forBothLanguages(`COMPILER_LAUNCHER=${launcher.join(";")}`) : []),
      ...(linkFlags
        ? ["EXE", "SHARED", "MODULE"].map((kind) => `-DCMAKE_${kind}_LINKER_FLAGS=${linkFlags.join(" ")}`)
        : []),
      ...(profile.build.cmakeArguments ?? []),
    ];
  }

  /** The flags ride on the compiler's name, where a project that sets CFLAGS of its own cannot drop them. */
  private compilerVariables(): { CC: string; CXX: string } {
    const { c, cxx } = compilersOf(this.workspace);
    const { linkFlags, cxxFlags = [] } = this.variant;
    const own = linkFlags && !this.usesCmake ? ["-g1", "-Qunused-arguments", ...linkFlags] : [];
    const flags = [...this.variant.flags, ...own];
    const launcher = !this.usesCmake && findProgram("ccache", this.workspace.env) ? ["ccache"] : [];
    return { CC: [...launcher, c, ...flags].join(" "), CXX: [...launcher, cxx, ...flags, ...cxxFlags].join(" ") };
  }

  private async step(activity: string, argv: readonly string[]): Promise<void> {
    const { workspace, variant, folder } = this;
    workspace.log.info(`${activity} (${variant.name}).`);
    const env = {
      ...this.compilerVariables(),
      BUILD_DIR: folder,
      JOBS: String(workspace.jobs),
      // A code generator that the build runs is instrumented too, and its leaks must not stop the build.
      ASAN_OPTIONS: "detect_leaks=0:halt_on_error=0",
    };
    const run = await runTool(workspace, argv, { env });
    const logPath = join(workspace.logs, `${variant.name}-${activity.toLowerCase()}.log`);
    writeTextFile(logPath, `${run.stdout}${run.stderr}`);
    if (run.stoppedFor === "time") throw new BuildTimeout();
    if (run.exitCode !== 0) throw new BuildFailure(activity, `${run.stdout}\n${run.stderr}`, logPath);
  }
}
