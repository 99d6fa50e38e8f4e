import { join } from "node:path";
import { generatedCFiles } from "../generators.js";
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

// It makes the test programs that the default target leaves out. Meson has it since 0.63.
const TEST_TARGET = "meson-test-prereq";

export function meson(site: BuildSite): BuildSystem {
  const { workspace, variant, folder } = site;
  const level = variant.flags.findLast((flag) => /^-O[0-3]$/.test(flag))?.slice(2) ?? "0";
  const argv = [
    ...["meson", "setup", folder, workspace.source, "-Dwerror=false", "-Db_lto=false"],
    // A sanitizer's runtime is linked into the program, so a shared library is left with undefined symbols.
    "-Db_lundef=false",
    ...(variant.isOptimised
      ? ["--buildtype=release", "-Db_ndebug=true"]
      : ["--buildtype=debug", "-Db_ndebug=false", `-Doptimization=${level}`]),
    ...(workspace.profile.build.configureArguments ?? []),
  ];
  const env = {
    ...compilerVariables(site, ccacheOf(workspace)),
    LDFLAGS: [workspace.env.LDFLAGS ?? [], variant.linkFlags ?? []].flat().join(" "),
  };
  return {
    settings: () => ({ argv, env }),
    configure(run) {
      for (const tool of ["meson", "ninja"]) requireTool(tool, workspace.env);
      return run({ argv, env });
    },
    async build(goal, run) {
      const ninja = (targets: string[]): Promise<void> => run(ninjaStep(site, targets, env));
      const manifest = (): string => contentIfAny(join(folder, "build.ninja"));
      if (goal === "solver") return ninja([]);
      if (goal === "tests") return ninja(manifest().includes(`build ${TEST_TARGET}:`) ? ["all", TEST_TARGET] : []);
      await ninja(["build.ninja"]);
      const generated = generatedCFiles(manifest());
      if (generated.length > 0) await ninja(generated);
    },
    flags: () => usedFlagsIn(contentIfAny(join(folder, COMPILE_DATABASE))),
  };
}
