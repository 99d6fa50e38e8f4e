import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { noImportCycle } from "./scripts/no-import-cycle.js";

const JOBS = ["backlog", "bisect", "checks", "fuzz", "queries", "reduce", "regress", "respond"];

// A folder of src/ may import only from the layers after its own. smtlib stands alone.
const LAYERS = [
  ["commands"],
  ["setup", "handover", "merge", "verify"],
  JOBS,
  ["checking"],
  ["issues"],
  ["threads"],
  ["history"],
  ["evidence"],
  ["repro"],
  ["oracle"],
  ["generate"],
  ["builds"],
  ["findings"],
  ["report"],
  ["github"],
  ["solver"],
  ["smtlib"],
  ["git"],
  ["store"],
  ["config"],
  ["support"],
];

// What a folder above the jobs may take from them: a whole check, or the joining of a job's shards.
const WHOLE_JOBS = {
  verify: ["checks/analyze/index", "checks/sanitize/index", "fuzz/check"],
  merge: ["fuzz/guidance/stored", "fuzz/report/grouping"],
};

const importDirection = LAYERS.flatMap((layer, depth) =>
  layer.map((folder) => {
    const above = (folder === "smtlib" ? LAYERS : LAYERS.slice(0, depth + 1)).flat();
    const forbidden = [...above, ...(folder === "commands" ? [] : JOBS)].filter((other) => other !== folder);
    const exceptions = (WHOLE_JOBS[folder] ?? []).map((path) => `(?!${path}\\.js)`).join("");
    const regex = `^(\\.\\./)+${exceptions}(${[...forbidden.map((other) => `${other}/`), "cli\\.js", "action\\.js"].join("|")})`;
    return {
      files: [`src/${folder}/**`],
      rules: {
        "no-restricted-imports": ["error", { patterns: [{ regex, message: "Imports point down the layers." }] }],
      },
    };
  }),
);

export default defineConfig(
  { ignores: ["dist", ".solverbot"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { "no-import-cycle": noImportCycle } } },
    rules: {
      "local/no-import-cycle": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  importDirection,
);
