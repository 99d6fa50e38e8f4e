import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../support/package-root.js";
import { writeTextFile } from "../../support/text-file.js";
import { generatorsOf } from "../generators.js";
import { requireTool } from "../tools.js";
import { usedFlagsIn } from "../used-flags.js";
import { contentIfAny } from "../workspace.js";
import {
  COMPILE_DATABASE,
  ccacheOf,
  compilerVariables,
  ninjaStep,
  type BuildSite,
  type BuildSystem,
} from "./system.js";

const GENERATORS = "solverbot-generators.ninja";
const FILES_JOINED = 16;

function configureCommand({ workspace, variant, folder }: BuildSite): string[] {
  const { source, profile } = workspace;
  const { linkFlags } = variant;
  const joins = variant.mayJoinFiles && profile.build.unity && process.platform === "linux";
  const launcher = [
    ...(joins ? ["bash", join(PACKAGE_ROOT, "runtime/compile-together.sh")] : []),
    ...ccacheOf(workspace),
  ];
  const forBothLanguages = (setting: string): string[] => [`-DCMAKE_C_${setting}`, `-DCMAKE_CXX_${setting}`];
  return [
    ...["cmake", "-S", source, "-B", folder, "-G", "Ninja", "--no-warn-unused-cli"],
    ...[
      `-DCMAKE_BUILD_TYPE=${variant.isOptimised ? (profile.build.releaseType ?? "Release") : "Debug"}`,
      "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
      "-DBUILD_TESTING=ON",
      // So that a copy finds its libraries.
      "-DCMAKE_BUILD_RPATH_USE_ORIGIN=ON",
    ],
    // Line tables are all that a stack trace needs, and they link much faster.
    ...forBothLanguages("FLAGS_DEBUG=-g1"),
    ...(joins ? ["-DCMAKE_UNITY_BUILD=ON", `-DCMAKE_UNITY_BUILD_BATCH_SIZE=${FILES_JOINED}`] : []),
    ...(launcher.length > 0 ? forBothLanguages(`COMPILER_LAUNCHER=${launcher.join(";")}`) : []),
    ...(linkFlags
      ? ["EXE", "SHARED", "MODULE"].map((kind) => `-DCMAKE_${kind}_LINKER_FLAGS=${linkFlags.join(" ")}`)
      : []),
    ...(profile.build.cmakeArguments ?? []),
    ...(variant.hasTests ? (profile.build.testCmakeArguments ?? []) : []),
  ];
}

export function cmake(site: BuildSite): BuildSystem {
  const { workspace, folder } = site;
  const [argv, compilers] = [configureCommand(site), compilerVariables(site)];
  return {
    settings: () => ({ argv, compilers }),
    configure(run) {
      for (const tool of ["cmake", "ninja"]) requireTool(tool, workspace.env);
      return run({ argv, env: compilers });
    },
    async build(goal, run) {
      const ninja = (...targets: string[]): Promise<void> => run(ninjaStep(site, targets, compilers));
      const { solverTargets = [], testTargets = [] } = workspace.profile.build;
      if (goal === "solver") return ninja(...solverTargets);
      if (goal === "tests") return ninja(...testTargets);
      await ninja("build.ninja");
      const { manifest, targets } = generatorsOf(readFileSync(join(folder, "build.ninja"), "utf8"));
      writeTextFile(join(folder, GENERATORS), manifest);
      if (targets.length > 0) await ninja("-f", GENERATORS, ...targets);
    },
    flags: () => usedFlagsIn(contentIfAny(join(folder, COMPILE_DATABASE))) || compilers.CXX,
  };
}
