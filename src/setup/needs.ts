// Tells a workflow what to fetch and install before it builds.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Invocation } from "../config/invocation.js";
import { resolveProfile } from "../config/resolve-profile.js";
import { loadConfig, markersIn, requiredSource } from "../config/settings.js";
import type { CommandResult } from "../report/command-result.js";

export async function run({ options }: Invocation): Promise<CommandResult> {
  const source = requiredSource(options.source ?? ".");
  const config = await loadConfig({ ...options, source });
  const { build, tests } = resolveProfile(options.profile, config, {
    paths: markersIn(source),
    repository: options.repo,
  });
  // The tests' own repository is fetched if the fuzzer looks for its seeds in a folder of that name.
  const { repository = "" } = tests.regression ?? {};
  const folder = /^[\w.-]+\/(\w[\w.-]*)$/.exec(repository)?.[1] ?? "";
  const lacksSeeds =
    folder && !existsSync(join(source, folder)) && tests.seeds?.some((path) => path.startsWith(`${folder}/`));
  const outputs = {
    packages: (build.packages ?? []).join(" "),
    submodules: String(build.submodules !== false && existsSync(join(source, ".gitmodules"))),
    "tests-repository": lacksSeeds ? repository : "",
    "tests-folder": lacksSeeds ? folder : "",
  };
  return {
    stdout: Object.entries(outputs)
      .map(([name, value]) => `${name}: ${value}\n`)
      .join(""),
    outputs,
  };
}
