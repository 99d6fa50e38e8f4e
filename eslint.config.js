import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

// A folder of src/ may import only from the layers after its own. smtlib stands alone.
const LAYERS = [
  ["commands"],
  ["setup"],
  ["merge"],
  ["respond", "regress", "verify"],
  ["backlog"],
  ["checks"],
  ["threads"],
  ["fuzz"],
  ["queries"],
  ["history"],
  ["repro"],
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

const importDirection = LAYERS.flatMap((layer, depth) =>
  layer.map((folder) => {
    const forbidden = (folder === "smtlib" ? LAYERS : LAYERS.slice(0, depth + 1))
      .flat()
      .filter((other) => other !== folder);
    const regex = `^(\\.\\./)+(${[...forbidden.map((other) => `${other}/`), "cli\\.js", "action\\.js"].join("|")})`;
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
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  importDirection,
);
