import { existsSync, readFileSync, readdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { parse } from "yaml";
import { cProject, programs } from "../support/c-project.js";
import { PROJECT, createCache, runWorkflow } from "../support/runner/index.js";
import { scratchFolder } from "../support/scratch.js";
import { NO_WAITS, liveProject } from "../support/solverbot.js";

export const NAMES = readdirSync(join(PROJECT, "workflows")).map((file) => file.replace(".yml", ""));
export const yamlAt = (path) => parse(readFileSync(join(PROJECT, path), "utf8"));

/** This machine's programs but bubblewrap, which a runner has only once a step has installed it. */
export function pathWithoutSandbox() {
  const folder = scratchFolder();
  const seen = new Set(["bwrap"]);
  for (const from of process.env.PATH.split(delimiter).filter(existsSync))
    for (const name of readdirSync(from).filter((one) => !seen.has(one))) {
      seen.add(name);
      symlinkSync(join(from, name), join(folder, name));
    }
  return folder;
}

/** It crashes on the word, and first leaves the file `escape` if no sandbox keeps it from that. */
export const solverCrashingOn = (word, escape = "") => `#include <signal.h>
#include <stdio.h>
#include <string.h>
int main(int count, char **words) {
  char line[9999], echoed[99];
  FILE *file = count > 1 ? fopen(words[count - 1], "r") : stdin;
  while (file && fgets(line, sizeof line, file)) {
    if (strstr(line, "${word}")) {
      if ((file = fopen("${escape}", "w"))) fclose(file);
      raise(SIGSEGV);
    }
    for (char *at = line; (at = strchr(at, '(')); at++)
      if (!strncmp(at, "(check-sat", 10)) puts("sat");
      else if (sscanf(at, "(echo %98[^)]", echoed) == 1) puts(echoed);
    fflush(stdout);
  }
  return file && fclose(file);
}\n`;

/** `run` runs today's caller of that name, and `runCopied` the workflow that release 0.2 wrote. */
export async function repositoryWith(files, threads = [], options = {}) {
  const { github } = await liveProject({ threads, ...options });
  const project = cProject(files);
  const settings = { github, repository: project.source, cache: createCache(), env: NO_WAITS };
  return {
    github,
    project,
    settings,
    cache: settings.cache,
    run: (name, more) => runWorkflow(`workflows/${name}.yml`, { ...settings, ...more }),
    runCopied: (name, more) => runWorkflow(`fixtures/release-0.2/workflows/${name}.yml`, { ...settings, ...more }),
  };
}

/** A solver that crashes on "boom", on runners that have no sandbox at first. */
export async function solverRepository(threads, config = "") {
  const escape = join(scratchFolder(), "escaped");
  const files = {
    ...programs({ "solver.c": solverCrashingOn("boom", escape) }),
    "inputs/a.smt2": "(check-sat)\n",
    ".github/solverbot.yml": `fuzz: { pullRequestSeconds: 0 }\nbenchmark: { inputs: inputs }\n${config}`,
  };
  const repository = await repositoryWith(files, threads);
  repository.settings.env = { ...NO_WAITS, PATH: pathWithoutSandbox() };
  return { ...repository, escape, hasEscaped: () => existsSync(escape) };
}

export const pullRequest = (number, from = "example/solver") => ({
  event: "pull_request",
  payload: { pull_request: { number, head: { repo: { full_name: from } } } },
  head: { branch: `topic-${number}`, isFork: from !== "example/solver" },
});

export const installsTools = ({ name }) => name === "Install the tools";
