// The config's own build commands. They run in the source itself.
import { join } from "node:path";
import { CompilerShims } from "../compiler-shims.js";
import { MAKEFILES, firstIn } from "../layout.js";
import { withOthersOutdated } from "../products.js";
import { contentIfAny } from "../workspace.js";
import { COMPILE_DATABASE, ccacheOf, compilerVariables, type BuildSite, type BuildSystem } from "./system.js";

const PRODUCTS = "solverbot-products.json";

export function commands(site: BuildSite): BuildSystem {
  const { workspace, variant, folder } = site;
  const { commands: argv = [] } = workspace.profile.build;
  const linking = variant.linkFlags ? ["-g1", "-Qunused-arguments", ...variant.linkFlags] : [];
  const compilers = compilerVariables(site, ccacheOf(workspace), linking);
  return {
    settings: () => ({ argv, compilers }),
    configure: () => Promise.resolve(),
    async build(goal, run) {
      const shims = goal === "sources" ? new CompilerShims(site) : undefined;
      const env = { ...(shims?.install() ?? compilers), BUILD_DIR: folder, JOBS: String(workspace.jobs) };
      await withOthersOutdated(workspace, join(folder, PRODUCTS), async () => {
        for (const command of argv) await run({ argv: ["sh", "-ec", command], env });
      });
      // The commands may write one themselves.
      if (!firstIn(workspace.source, [COMPILE_DATABASE])) shims?.writeDatabase();
    },
    flags: () =>
      [
        compilers.CXX,
        workspace.env.CFLAGS,
        workspace.env.CXXFLAGS,
        ...argv,
        ...MAKEFILES.map((name) => contentIfAny(join(workspace.source, name))),
      ].join(" "),
  };
}
