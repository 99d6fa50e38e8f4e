// ESLint, with the project's own config, keeps the imports of src/ pointing one way.
import { join } from "node:path";
import { ESLint } from "eslint";
import typescript from "typescript-eslint";
import { expect, it } from "vitest";
import config from "../eslint.config.js";
import { scratchFolder, writeFiles } from "./support/scratch.js";

const IMPORT_RULES = ["local/no-import-cycle", "no-restricted-imports"];

async function complaintsIn(cwd, path) {
  const eslint = new ESLint({
    cwd,
    overrideConfigFile: true,
    overrideConfig: [...config, typescript.configs.disableTypeChecked],
    ruleFilter: ({ ruleId }) => IMPORT_RULES.includes(ruleId),
  });
  const [{ messages }] = await eslint.lintFiles(join(cwd, path));
  return messages.map(({ line, message }) => `${line}: ${message}`);
}

it.each([
  'import { a } from "../a.js";',
  'import type { A } from "../a.js";',
  'import { type A } from "../a.js";',
  'export type { A } from "../a.js";',
  'export * from "../a.js";',
  'await import("../a.js");',
  'type A = import("../a.js").A;',
])("refuses a cycle that is closed by %s", async (closing) => {
  const folder = scratchFolder({
    "src/git/a.ts": 'import "node:fs";\nimport type { B } from "./b.js";',
    "src/git/b.ts": 'import { c } from "./deep/c.js";',
    "src/git/deep/c.ts": closing,
  });
  expect(await complaintsIn(folder, "src/git/a.ts")).toEqual([
    expect.stringContaining("2: Import cycle: src/git/a.ts > src/git/b.ts > src/git/deep/c.ts > src/git/a.ts."),
  ]);
  writeFiles(folder, { "src/git/deep/c.ts": `// ${closing}` });
  expect(await complaintsIn(folder, "src/git/a.ts")).toEqual([]);
});

it("allows two ways to one file, and blames a cycle only on the files in it", async () => {
  const folder = scratchFolder({
    "src/git/top.ts": 'import "./left.js";\nimport "./right.js";\nimport "./absent.js";',
    "src/git/left.ts": 'import "./right.js";',
    "src/git/right.ts": 'import "./left.js";',
  });
  expect(await complaintsIn(folder, "src/git/top.ts")).toEqual([]);
  expect(await complaintsIn(folder, "src/git/left.ts")).toHaveLength(1);
});

it.each([
  ["refuses", "respond/job.ts", "../backlog/examine.js"],
  ["refuses", "fuzz/report/text.ts", "../../checks/sanitize/sanitizers.js"],
  ["refuses", "verify/job.ts", "../fuzz/campaign.js"],
  ["refuses", "repro/check.ts", "../issues/flags.js"],
  ["allows", "verify/job.ts", "../fuzz/check.js"],
  ["allows", "respond/job.ts", "../issues/flags.js"],
  ["allows", "backlog/render/report.ts", "../examine.js"],
  ["allows", "commands/backlog.ts", "../backlog/examine.js"],
])("%s that %s imports %s", async (verdict, path, imported) => {
  const folder = scratchFolder({ [`src/${path}`]: `import type { Part } from "${imported}";` });
  expect(await complaintsIn(folder, `src/${path}`)).toEqual(
    verdict === "refuses" ? [expect.stringContaining("Imports point down the layers.")] : [],
  );
});
