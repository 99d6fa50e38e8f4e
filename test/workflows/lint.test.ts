import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createLinter } from "actionlint";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";

const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
const read = (path) => readFileSync(join(PROJECT, path), "utf8");
const filesIn = (folder) => readdirSync(join(PROJECT, folder)).map((name) => `${folder}/${name}`);
const WORKFLOWS = [...filesIn("workflows"), ...filesIn(".github/workflows")];
const ACTIONS = ["action.yml", ...filesIn(".github/actions").map((folder) => `${folder}/action.yml`)];
/** The linters are older than `cache-mode` and `$/`. The simulated runner and kinds.test.ts check those. */
const inOlderSyntax = (content) =>
  content.replace(/^ *cache-mode: (?:none|read|write)$/gm, "").replaceAll("uses: $/", "uses: ./");
const ACTION = read("action.yml");

/** It imports JSON in a way that Node refuses, so it loads only once bundled. */
function loadGitHubParser() {
  const contents = `export * from "@actions/workflow-parser"; export * from "@actions/workflow-parser/actions/index";`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: PROJECT },
    bundle: true,
    platform: "node",
    write: false,
  });
  const module = { exports: {} };
  new Function("module", "require", outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports;
}

const parser = loadGitHubParser();

async function parserProblems(parseFile, convert, content) {
  const { context, value } = parseFile({ name: "file.yml", content }, new parser.NoOperationTraceWriter());
  if (value) await convert(context, value);
  return context.errors.getErrors().map(({ message }) => message);
}

/** Every match of the pattern in the strings of a parsed YAML value. */
const matchesIn = (value, pattern) => [...JSON.stringify(value).matchAll(pattern)];
const STEP_OUTPUT = /\bsteps(?:\.|\[')([\w-]+)(?:'\])?\.outputs(?:\.|\[')([\w-]+)/g;

function actionUsedBy({ uses = "" }) {
  if (uses.startsWith("$/")) return parse(read(`${uses.slice(2)}/action.yml`));
  return /^[^/]+\/solverbot@/.test(uses) ? parse(ACTION) : undefined;
}

/** `holder` is a job, or a composite action. */
function undeclaredIn(holder, steps = holder.steps ?? []) {
  return steps.flatMap((step) => {
    const { inputs = {}, outputs = {}, runs } = actionUsedBy(step) ?? {};
    if (!runs) return [];
    const taken = matchesIn(holder, STEP_OUTPUT).flatMap(([, id, name]) => (step.id === id ? name : []));
    return [
      ...Object.keys(step.with ?? {}).flatMap((name) =>
        Object.hasOwn(inputs, name) ? [] : `undeclared input ${name}`,
      ),
      ...taken.filter((name) => !Object.hasOwn(outputs, name)).map((name) => `undeclared output ${name}`),
    ];
  });
}

function danglingReferences(content) {
  const { inputs = {}, outputs, runs } = parse(content);
  const named = (pattern) => matchesIn([outputs, runs], pattern).map(([, name]) => name);
  return [
    ...named(/\binputs\.([\w-]+)/g).filter((name) => !Object.hasOwn(inputs, name)),
    ...named(STEP_OUTPUT).filter((id) => !runs.steps.some((step) => step.id === id)),
  ].map((name) => `nothing is called ${name}`);
}

const WORKFLOW_LINTERS = {
  actionlint: async (content) =>
    (await createLinter())(inOlderSyntax(content), "file.yml")
      // This release of actionlint is older than the runner.
      .filter(({ message }) => !message.startsWith('label "ubuntu-24.04" is unknown'))
      .map(({ line, message }) => `${line}: ${message}`),
  parser: (content) => parserProblems(parser.parseWorkflow, parser.convertWorkflowTemplate, inOlderSyntax(content)),
  declarations: (content) => Object.values(parse(content).jobs).flatMap((job) => undeclaredIn(job)),
};

const ACTION_LINTERS = {
  parser: (content) => parserProblems(parser.parseAction, parser.convertActionTemplate, inOlderSyntax(content)),
  references: danglingReferences,
  declarations: (content) => undeclaredIn(parse(content), parse(content).runs.steps),
};

describe("workflows", () => {
  const SOUND = `
on: push
jobs:
  only:
    runs-on: ubuntu-latest
    steps:
      - id: bot
        uses: OWNER/solverbot@main
        with:
          command: backlog
      - if: github.ref_name == 'main'
        run: echo \${{ steps.bot.outputs.plan }}
`;

  test("there are some to lint", () => {
    expect(WORKFLOWS).toContain(".github/workflows/backlog.yml");
  });

  describe.each(Object.keys(WORKFLOW_LINTERS))("%s", (linter) => {
    test.each(WORKFLOWS)("accepts %s", async (name) => {
      expect(await WORKFLOW_LINTERS[linter](read(name))).toEqual([]);
    });
  });

  test.each([
    ["actionlint", "steps.bot", "steps.robot", "robot"],
    ["actionlint", "steps.bot.outputs.plan", "github.event.issue.title", "untrusted"],
    ["parser", "runs-on", "run-on", "run-on"],
    ["parser", "github.ref_name", "nothing.ref_name", "nothing"],
    ["declarations", "command:", "comand:", "undeclared input comand"],
    ["declarations", "outputs.plan", "outputs.plans", "undeclared output plans"],
    ["declarations", "outputs.plan", "outputs['plans']", "undeclared output plans"],
  ])("%s notices when %s becomes %s", async (linter, right, wrong, problem) => {
    const lint = WORKFLOW_LINTERS[linter];
    expect(await lint(SOUND)).toEqual([]);
    expect(await lint(SOUND.replace(right, wrong))).toContainEqual(expect.stringContaining(problem));
  });
});

describe("actions", () => {
  describe.each(Object.keys(ACTION_LINTERS))("%s", (linter) => {
    test.each(ACTIONS)("accepts %s", async (name) => {
      expect(await ACTION_LINTERS[linter](read(name))).toEqual([]);
    });
  });

  test.each([
    ["parser", /^ +shell: bash\n/m, "", "shell"],
    ["parser", "shell: bash", "timeout-minutes: 5", "timeout-minutes"],
    ["parser", "github.action_path", "secrets.TOKEN", "secrets"],
    ["references", "github.action_path", "inputs.absent", "nothing is called absent"],
    ["references", /steps\.[\w-]+\.outputs/, "steps.absent.outputs", "nothing is called absent"],
  ])("%s notices when %s becomes '%s'", async (linter, right, wrong, problem) => {
    expect(await ACTION_LINTERS[linter](ACTION.replace(right, wrong))).toContainEqual(expect.stringContaining(problem));
  });
});
