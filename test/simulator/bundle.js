// Loads all of src/ with its lowest modules replaced, so that the product needs no seams for the simulator.
import { readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { build } from "esbuild";
import { globalsFor } from "./outside/node.js";

const SOURCE = fileURLToPath(new URL("../../src", import.meta.url));
const SUBSTITUTES = fileURLToPath(new URL("substitutes", import.meta.url));
const REPLACED = {
  "git/run.js": "git.js",
  "git/place-tree.js": "place-tree.js",
  "solver/process.js": "process.js",
  "store/lock.js": "lock.js",
  "github/fixture-tracker.js": "fixture-tracker.js",
  // These only spare the real module from repeating its work.
  "store/state-file.js": "state-file.js",
  "git/source-index.js": "source-index.js",
  "threads/reading.js": "reading.js",
  "threads/reproducers/index.js": "reproducers.js",
};

function edited(edits) {
  const files = new Map();
  for (const { file, from, to } of edits) {
    const path = join(SOURCE, file);
    const parts = (files.get(path) ?? readFileSync(path, "utf8")).split(from);
    if (parts.length !== 2) throw new Error(`src/${file} must hold this once, so mend faults.js: ${from}`);
    files.set(path, parts.join(to));
  }
  return files;
}

/** `edits` put a fault back. Gives `runCommandLine`, and the `link` that is to hold the machine. */
export async function loadProduct(edits = []) {
  const files = edited(edits);
  function setup(bundler) {
    bundler.onResolve({ filter: /^\..*\.js$/ }, ({ path, importer }) => {
      const substitute = importer.startsWith(SOURCE) && REPLACED[relative(SOURCE, resolve(dirname(importer), path))];
      return substitute ? { path: join(SUBSTITUTES, substitute) } : undefined;
    });
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
      files.has(path) ? { contents: files.get(path), loader: "ts" } : undefined,
    );
  }
  const { outputFiles } = await build({
    entryPoints: [join(SUBSTITUTES, "entry.js")],
    bundle: true,
    write: false,
    platform: "node",
    format: "cjs",
    external: ["sqlite3", "z3-solver", "esbuild"],
    supported: { "dynamic-import": false },
    define: { "import.meta.url": JSON.stringify(pathToFileURL(join(SOURCE, "support/package-root.js"))) },
    plugins: [{ name: "simulator", setup }],
  });
  const module = {};
  const globals = { module, ...globalsFor(() => module.exports.link.machine) };
  compileFunction(outputFiles[0].text, Object.keys(globals), { filename: "solverbot" })(...Object.values(globals));
  return module.exports;
}
