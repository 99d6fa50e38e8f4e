import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { canBuild } from "../builds/layout.js";
import type { Invocation } from "../config/invocation.js";
import type { Profile } from "../config/profile.js";
import { repositoryRoot } from "../config/repository-root.js";
import { resolveProfile } from "../config/resolve-profile.js";
import { configSchema } from "../config/schema.js";
import { CONFIG_PATHS, markersIn, requiredSource } from "../config/settings.js";
import { originOf } from "../git/work-tree.js";
import type { CommandResult } from "../report/command-result.js";
import { UsageError } from "../support/errors.js";
import type { Log } from "../support/log.js";
import { PACKAGE_ROOT } from "../support/package-root.js";
import { writeTextFile } from "../support/text-file.js";
import { actionReference, callerText, defaultBranchOf, type Fitting } from "./callers.js";
import { packagesAskedFor } from "./packages.js";
import { upgrade } from "./upgrade.js";
import { ACTION_PLACEHOLDER, WORKFLOWS_FOLDER, shippedNames } from "./workflow-files.js";

const NO_BUILD_SYSTEM = [
  "    # No build system was found. Say how to build the solver, or that there is none:",
  "    # commands: [./build.sh]",
  "    # skip: true",
];

const shipped = (path: string): string => readFileSync(join(PACKAGE_ROOT, path), "utf8");

function workflowFiles(given: readonly string[], fitting: Fitting): [string, string][] {
  const known = shippedNames();
  const names = given.map((name) => name.toLowerCase());
  const unknown = names.find((name) => name !== "all" && !known.includes(name));
  if (unknown !== undefined)
    throw new UsageError(`There is no workflow "${unknown}"`, `Give all, or some of: ${known.join(", ")}.`);
  return (names.includes("all") ? known : names).map((name) => [
    `${WORKFLOWS_FOLDER}/solverbot-${name}.yml`,
    callerText(name, fitting),
  ]);
}

function skillFiles(): [string, string][] {
  const paths = readdirSync(join(PACKAGE_ROOT, "skills"), { recursive: true, encoding: "utf8" }).filter((path) =>
    path.endsWith(".md"),
  );
  return paths
    .sort()
    .map((path) => [
      path.startsWith("agents/") ? `.github/${path}` : `.github/skills/${path}`,
      shipped(`skills/${path}`),
    ]);
}

function configText(source: string, profile: Profile): string {
  const { name, programs } = profile;
  const packages = packagesAskedFor(source);
  const lines = [
    "# Every key is optional. They are listed in solverbot's docs/configuration.md.",
    `profile: ${name}`,
    "",
    "comments:",
    "  maxPerRun: 20 # 0 leaves only the report",
    "",
    "extend:",
    "  build:",
    "    # The Ubuntu packages that the build needs, beyond compilers, build systems and GMP.",
    `    packages: [${packages.join(", ")}]`,
    ...(programs.length > 0
      ? []
      : ["    # If the build makes several solvers, name one:", "    # solver: bin/mysolver"]),
    ...(canBuild(source, profile) ? [] : NO_BUILD_SYSTEM),
  ];
  return `${lines.join("\n")}\n`;
}

function rootFor(folder: string, log: Log): string {
  if (["HEAD", "objects", "refs"].every((name) => existsSync(join(folder, name))))
    throw new UsageError(`${folder} is a repository without a work tree`, "Run init in a checkout.");
  const root = repositoryRoot(folder);
  if (root === undefined) log.warn(`${folder} is in no git repository. The files belong at the top of one.`);
  else if (root !== folder) log.info(`Writing to the top of the repository, ${root}.`);
  return root ?? folder;
}

export async function init(invocation: Invocation): Promise<CommandResult> {
  const { options, log } = invocation;
  const source = rootFor(requiredSource(options.source ?? "."), log);
  if (options.upgrade) return upgrade(source, invocation);
  const clues = { paths: markersIn(source), repository: (await originOf(source)).repository };
  const profile = resolveProfile(options.profile, configSchema.parse({}), clues);
  const action = await actionReference(options.action);
  const configPath = CONFIG_PATHS.find((path) => existsSync(join(source, path))) ?? CONFIG_PATHS[0];
  const files: [string, string][] = [
    [configPath, configText(source, profile)],
    ...workflowFiles(options.workflows ?? ["backlog"], { action, defaultBranch: await defaultBranchOf(source) }),
    ...(options.skills ? skillFiles() : []),
  ];

  const lines = files.map(([path, text]) => {
    if (existsSync(join(source, path)) && !options.force) return `kept   ${path} (it exists; --force replaces it)`;
    writeTextFile(join(source, path), text);
    return `wrote  ${path}`;
  });
  if (action === ACTION_PLACEHOLDER)
    log.warn(
      `The workflows name the action as ${action}. Put in the repository that holds solverbot, or give it with --action.`,
    );
  if (!canBuild(source, profile) && files.some(([path]) => path.endsWith("-bisect.yml")))
    log.warn(
      `Bisection builds the solver, and the source has no known build system. Set extend.build.commands in ${configPath}.`,
    );
  return {
    stdout: [
      `Profile: ${profile.name}`,
      ...lines,
      "Next: run `solverbot doctor`, commit these files, and start the workflow once as a dry run.",
      "",
    ].join("\n"),
  };
}
