import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { scratchRepository } from "./git.js";
import { script, shown } from "./reports.js";
import { scratchFolder } from "./scratch.js";
import { fixtureProject, solverbot } from "./solverbot.js";
import { restThread } from "./threads.js";
import { lacks } from "./tools.js";

export const lacksCompiler = () => lacks("clang", "clang++");

export const CRASH = "raise(SIGSEGV);";
const MAIN = `#include <stdio.h>
void first(const char *), second(const char *);
int main(int count, char **words) {
  static char text[4096];
  fread(text, 1, sizeof text - 1, fopen(words[count - 1], "r"));
  first(text);
  second(text);
  return puts("sat") < 0;
}\n`;

/** A source file in which a script that holds one of the words makes the solver do what the word maps to. */
export function rules(faults = {}, name = "first") {
  const headers = ["assert", "signal", "stdio", "stdlib", "string", "time"].map((one) => `#include <${one}.h>\n`);
  const lines = Object.entries(faults).map(([word, act]) => `  if (strstr(text, "${word}")) { ${act} }\n`);
  return { [`${name}.c`]: `${headers.join("")}void ${name}(const char *text) {\n${lines.join("")}}\n` };
}

/** A report of a crash on `word`, filed half a day after that many commits, which are a day apart. */
export function report(number, word, opened, more = "") {
  const body = `${shown(word, "Segmentation fault").replace("z3", "toy")}${more}`;
  return restThread({ number, title: `Report ${number}`, body, opened: opened + 0.5 });
}

/** A small C solver in a real repository. Each of its builds is counted, and first runs the shell command in `hook`. */
export function toyHistory(threads = []) {
  const repository = scratchRepository();
  const work = scratchFolder({ hook: "" });
  const build = `. ${work}/hook; echo >> ${work}/builds; $CC *.c -o "$BUILD_DIR/toy"`;
  const config = `extend: { programs: [toy], build: { solver: toy, commands: [${JSON.stringify(build)}] } }`;
  const project = fixtureProject(threads, config);
  const commits = [repository.commit("Start", { "main.c": MAIN, ...rules(), ...rules({}, "second") })];
  const place = ["--source", repository.folder, "--build-dir", join(work, "build")];
  const settings = [
    ...place,
    "--db",
    join(project.folder, "state.db"),
    "--config",
    join(project.folder, "solverbot.yml"),
  ];
  const commit = (...args) => commits[commits.push(repository.commit(...args)) - 1];
  return {
    ...repository,
    put: project.put,
    fixture: project.folder,
    work,
    commits,
    commit,
    settings,
    /** Commits that change the program and nothing that it does. */
    idle(count, name = "idle") {
      for (let left = count; left > 0; left--) commit("Tune", { [`${name}.c`]: `int ${name} = ${commits.length};\n` });
      return commits.at(-1);
    },
    builds: () => (existsSync(join(work, "builds")) ? readFileSync(join(work, "builds"), "utf8").length : 0),
    backlog: (...flags) => project.backlog(...place, "--all", "--bisect", ...flags),
    run: (command, ...flags) => solverbot([command, ...flags, ...settings, "--out", join(work, "out")]),
    file: (word, head = "") => join(scratchFolder({ "a.smt2": head + script(word) }), "a.smt2"),
  };
}
