import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readFileSync, readdirSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import MarkdownIt from "markdown-it";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { configSchema } from "../src/config/schema.js";
import { cProject, lacksToolchain } from "./support/c-project.js";
import { PROJECT, runWorkflow } from "./support/runner/index.js";
import { scratchFolder } from "./support/scratch.js";
import { NO_WAITS, demoRepository, demoThreads, liveProject } from "./support/solverbot.js";
import { lacks, lacksSandbox } from "./support/tools.js";

const markdownUnder = (folder) =>
  readdirSync(join(PROJECT, folder), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name));
const PAGES = ["README.md", ...markdownUnder("docs"), ...markdownUnder("skills")];
const read = (page) => readFileSync(join(PROJECT, page), "utf8");
const blocksOf = (page, language) =>
  new MarkdownIt()
    .parse(read(page), {})
    .filter(({ type, info }) => type === "fence" && info === language)
    .map(({ content }) => content);

/** A console block is commands after "$ ", each followed by lines that its output must hold. */
const stepsOf = (page) =>
  blocksOf(page, "console")
    .flatMap((block) => block.split(/^\$ /m).slice(1))
    .map((step) => step.trimEnd().split("\n"));

describe.skipIf(lacks("z3", "cvc5") || lacksToolchain() || lacksSandbox())("the examples", () => {
  it.each(PAGES.filter((page) => stepsOf(page).length > 0))("in %s give what it shows", async (page) => {
    const bin = scratchFolder({ solverbot: `#!/bin/sh\nexec "${process.execPath}" "${PROJECT}/dist/cli.js" "$@"\n` });
    chmodSync(join(bin, "solverbot"), 0o755);
    const { source, env } = cProject();
    const live = await liveProject({ threads: demoThreads() });
    for (const [command, ...shown] of stepsOf(page)) {
      const settings = {
        cwd: source,
        env: { ...env, ...live.env, ...NO_WAITS, PATH: bin + delimiter + process.env.PATH },
        stdio: ["ignore", "pipe", "inherit"],
      };
      const child = spawn("bash", ["-o", "pipefail", "-c", `exec 2>&1; ${command}`], settings);
      const [output, [exitCode]] = await Promise.all([text(child.stdout), once(child, "close")]);
      expect(exitCode, `${command}\n${output}`).toBe(0);
      for (const line of shown) expect(output, command).toContain(line);
    }
  });

  it.each(PAGES.flatMap((page) => blocksOf(page, "yaml").map((block) => [page, block])))(
    "of YAML in %s are a valid config or a workflow that runs",
    async (_, block) => {
      if (!parse(block).jobs) return void expect(configSchema.safeParse(parse(block)).error).toBeUndefined();
      const { github } = await liveProject({ threads: demoThreads() });
      const file = join(scratchFolder({ "example.yml": block }), "example.yml");
      const { result, log } = await runWorkflow(file, { github, repository: demoRepository(), env: NO_WAITS });
      expect([result, github.discussions.length], log).toEqual(["success", 1]);
    },
  );
});

it.each(markdownUnder("skills"))("%s has a name and a description", (page) => {
  expect(parse(read(page).split("---")[1])).toEqual({
    name: expect.stringMatching(/^[a-z-]+$/),
    description: expect.any(String),
  });
});

it.each(PAGES)("every link in %s leads to a file", (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) =>
    join(PROJECT, dirname(page), target),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});
