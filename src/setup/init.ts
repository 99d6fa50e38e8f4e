import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { canBuild } from "../builds/layout.js";
import type { Invocation } from "../config/invocation.js";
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

export const ACTION_PLACEHOLDER = "OWNER/solverbot@main";

const shipped = (path: string): string => readFileSync(join(PACKAGE_ROOT, path), "utf8");

function workflowFiles(given: readonly string[], action: string): [string, string][] {
  const known = readdirSync(join(PACKAGE_ROOT, "workflows")).map((name) => name.replace(/\.yml$/, ""));
  const names = given.map((name) => name.toLowerCase());
  const unknown = names.find((name) => name !== "all" && !known.includes(name));
  if (unknown !== undefined)
    throw new UsageError(`There is no workflow "${unknown}"`, `Give all, or some of: ${known.join(", ")}.`);
  return (names.includes("all") ? known : names).map((name) => {
    const text = shipped(`workflows/${name}.yml`);
    // The first line tells how to do by hand what is done here.
    return [
      `.github/workflows/solverbot-${name}.yml`,
      action === ACTION_PLACEHOLDER ? text : text.replace(/^#.*\n/, "").replaceAll(ACTION_PLACEHOLDER, action),
    ];
  });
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

function configText(profile: string, namesSolver: boolean): string {
  const lines = [
    "# Every key is optional. They are listed in solverbot's docs/configuration.md.",
    `profile: ${profile}`,
    "",
    "comments:",
    "  maxPerRun: 20 # 0 leaves only the report",
    ...(namesSolver
      ? []
      : [
          "",
          "# To have reproducers run, name the solver that the CMake build makes:",
          "# extend:",
          "#   programs: [mysolver]",
          "#   build: { solver: mysolver }",
        ]),
  ];
  return `${lines.join("\n")}\n`;
}

/** Where this copy of solverbot was cloned from is where a workflow can find it too. */
async function actionReference(given: string | undefined): Promise<string> {
  if (given !== undefined && !/^[\w.-]+\/[\w.-]+@[\w./-]+$/.test(given))
    throw new UsageError(`"${given}" is not an action`, "Write it as OWNER/NAME@REF.");
  const { repository, commit } = await originOf(PACKAGE_ROOT);
  return given ?? (repository && commit ? `${repository}@${commit}` : ACTION_PLACEHOLDER);
}

function rootFor(folder: string, log: Log): string {
  if (["HEAD", "objects", "refs"].every((name) => existsSync(join(folder, name))))
    throw new UsageError(`${folder} is a repository without a work tree`, "Run init in a checkout.");
  const root = repositoryRoot(folder);
  if (root === undefined) log.warn(`${folder} is in no git repository. The files belong at the top of one.`);
  else if (root !== folder) log.info(`Writing to the top of the repository, ${root}.`);
  return root ?? folder;
}

export async function init({ options, log }: Invocation): Promise<CommandResult> {
  const source = rootFor(requiredSource(options.source ?? "."), log);
  const clues = { paths: markersIn(source), repository: (await originOf(source)).repository };
  const profile = resolveProfile(options.profile, configSchema.parse({}), clues);
  const action = await actionReference(options.action);
  const configPath = CONFIG_PATHS.find((path) => existsSync(join(source, path))) ?? CONFIG_PATHS[0];
  const files: [string, string][] = [
    [configPath, configText(profile.name, profile.programs.length > 0)],
    ...workflowFiles(options.workflows ?? ["backlog"], action),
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
