// A Makefile, with or without Autotools or a configure script before it. Such a build writes among its sources, so
// it gets a copy of them.
import { statSync } from "node:fs";
import { join } from "node:path";
import { isCSource, kindOf } from "../../git/file-kind.js";
import { once } from "../../support/collections.js";
import type { Count } from "../../support/progress.js";
import { CompilerShims } from "../compiler-shims.js";
import { AUTOCONF_INPUTS, CONFIGURE_SCRIPTS, MAKEFILES, NAME_COMMANDS, UnknownLayout, firstIn } from "../layout.js";
import { copySource, digestOfFiles, filesToCopy } from "../source-copy.js";
import { requireTool } from "../tools.js";
import { contentIfAny } from "../workspace.js";
import type { BuildSite, BuildSystem } from "./system.js";

// Static libraries keep libtool from putting a shell script in a program's place. A changed source starts afresh anyway.
const AUTOCONF_ARGUMENTS = [
  "--disable-shared",
  "--enable-static",
  "--disable-dependency-tracking",
  "--disable-option-checking",
];

export const makefileIn = (folder: string): string =>
  contentIfAny(join(folder, firstIn(folder, MAKEFILES) ?? "Makefile"));
export const isAutomake = (makefile: string): boolean => /^check-am:/m.test(makefile);

function scriptCommand(folder: string, name: string): string[] {
  return statSync(join(folder, name)).mode & 0o100 ? [`./${name}`] : ["sh", `./${name}`];
}

export function make(site: BuildSite): BuildSystem {
  const { workspace, variant, folder } = site;
  const { configureArguments = [], solverTargets = [], testTargets = [] } = workspace.profile.build;
  const shims = new CompilerShims(site);
  const files = once(() => filesToCopy(workspace));
  return {
    async settings() {
      const sources = digestOfFiles(workspace.source, await files());
      const { CFLAGS, CXXFLAGS, CPPFLAGS, LDFLAGS } = workspace.env;
      const env = { CFLAGS, CXXFLAGS, CPPFLAGS, LDFLAGS };
      return { sources, compilers: site.compilers, variant, configureArguments, env };
    },
    async configure(run) {
      if (!(await files()).some(isCSource))
        throw new UnknownLayout(`${workspace.source} holds no C or C++ file`, NAME_COMMANDS);
      requireTool("make", workspace.env);
      await copySource(workspace.source, await files(), folder);
      const env = { ...shims.install(), SOLVERBOT_CONFIGURING: "1", NOCONFIGURE: "1" };
      const usesAutoconf = firstIn(folder, AUTOCONF_INPUTS) !== undefined;
      if (usesAutoconf && !firstIn(folder, ["configure"])) {
        requireTool("autoreconf", workspace.env);
        const own = firstIn(folder, ["autogen.sh", "bootstrap.sh"]);
        await run({ argv: own ? scriptCommand(folder, own) : ["autoreconf", "-fi"], cwd: folder, env });
      }
      const script = firstIn(folder, CONFIGURE_SCRIPTS);
      const words = [...(usesAutoconf ? AUTOCONF_ARGUMENTS : []), ...configureArguments];
      if (script) await run({ argv: [...scriptCommand(folder, script), ...words], cwd: folder, env });
    },
    async build(goal, run) {
      const sources = (await files()).filter((path) => isCSource(path) && kindOf(path) === "code");
      const count = (): Count => {
        const done = shims.filesCompiled();
        return { done, total: Math.max(done, sources.length), unit: "files", isRough: true };
      };
      const env = shims.install();
      const targets = (...words: string[]): Promise<void> =>
        run({ argv: ["make", "-j", String(workspace.jobs), ...words], cwd: folder, env, count });
      await targets(...solverTargets);
      if (goal === "tests" && testTargets.length > 0) await targets(...testTargets);
      // With no tests to run, Automake only compiles them.
      else if (goal === "tests" && isAutomake(makefileIn(folder))) await targets("check", "TESTS=");
      shims.writeDatabase();
    },
    flags: () => shims.flagsInEffect(),
  };
}
