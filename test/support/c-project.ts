import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratchRepository } from "./git.js";
import { scratchFolder, writeFiles } from "./scratch.js";
import { job } from "./solverbot.js";
import { lacks, lacksSanitizerRuntime } from "./tools.js";

const PLANTED = fileURLToPath(new URL("../../fixtures/planted", import.meta.url));

export const lacksToolchain = () =>
  lacks("clang", "clang++", "clang-tidy", "cmake", "ctest", "ninja", "llvm-symbolizer", "gcc", "cc") ||
  lacksSanitizerRuntime();

function plantedFiles() {
  const paths = readdirSync(PLANTED, { recursive: true }).filter((path) => path.includes("."));
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(PLANTED, path), "utf8")]));
}

/** A CMake project with one program and one test for each source. */
export function programs(sources, more = "") {
  const lines = Object.keys(sources)
    .map((file) => [file.split(".")[0], file])
    .map(([name, file]) => `add_executable(${name} ${file})\nadd_test(NAME ${name} COMMAND ${name})`);
  const language = Object.keys(sources).some((file) => file.endsWith(".cpp")) ? "CXX" : "C";
  return {
    ...sources,
    "CMakeLists.txt": `cmake_minimum_required(VERSION 3.16)\nproject(small ${language})\nenable_testing()\n${lines.join("\n")}\n${more}\n`,
  };
}

/** A git repository with these files, on which checks can be run again and again with one state and build folder. */
export function cProject(files = plantedFiles()) {
  const repository = scratchRepository();
  const head = repository.commit("Start", files);
  const source = repository.folder;
  const work = scratchFolder();
  const read = (path) => readFileSync(join(source, path), "utf8");
  const env = { CCACHE_DIR: join(work, "ccache") };
  return {
    ...repository,
    head,
    source,
    work,
    env,
    edit: (path, from, to) => writeFiles(source, { [path]: read(path).replace(from, to) }),
    /** "file:line" of the comment that marks a planted bug. */
    placeOf(bug) {
      const file = Object.keys(files).find((path) => read(path).includes(`/* bug: ${bug} */`));
      return `${file}:${
        read(file)
          .split("\n")
          .findIndex((line) => line.includes(`/* bug: ${bug} */`)) + 1
      }`;
    },
    async run(command, ...flags) {
      const out = join(work, "out", flags.includes("--shard") ? flags[flags.indexOf("--shard") + 1][0] : "all");
      const run = await job(
        [command, "--source", source, "--db", join(work, "state.db"), "--build-dir", join(work, "build"), ...flags],
        out,
        env,
      );
      const findings = run.result?.findings ?? [];
      return {
        ...run,
        out,
        places: findings.map(({ file, line }) => `${file}:${line}`).sort(),
        states: Object.fromEntries(findings.map(({ family, state }) => [family, state])),
      };
    },
  };
}
