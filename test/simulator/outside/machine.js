// Everything outside solverbot during one world: the clock, git, the compiler and the solvers' processes.
import { basename, join, resolve } from "node:path";
import { hashOf, randomFor } from "../random.js";
import { settingsOf } from "../world/bugs.js";
import { compileErrorOf, versionOf } from "../world/repository.js";
import { Files } from "./files.js";
import { Git } from "./git.js";
import { behaviourOf, rightOutput } from "./solver.js";

const BUILD_SECONDS = 60;

export class Machine {
  now = 0;
  /** Each run of a report's script: `{job, script, build, bug, isTimeout}`. */
  executions = [];
  builds = 0;
  /** What the simulator itself could not do. The product may swallow the error, so it is kept here too. */
  errors = [];
  /** The job under way, which may have `killAfter`, a number of steps, and `unreadable`, an issue's number. */
  job;
  files = new Files();
  databases = new Map();
  memory = new Map();
  sourceIndex;
  #programs = new Map();

  constructor(world, seed) {
    this.world = world;
    this.git = new Git(world.repository);
    this.random = randomFor(seed, "flakiness");
  }

  /** Does one thing for the job. Once that is killed nothing is done or answered, so none of its handlers run. */
  step(act) {
    const { job } = this;
    if (++job.steps > job.killAfter) {
      job.kill();
      return new Promise(() => undefined);
    }
    return new Promise((resolve) => resolve(act()));
  }

  placeTree(sha, folder) {
    const commit = this.world.repository.bySha.get(sha);
    this.git.heads.set(folder, commit);
    this.files.write(join(folder, "Makefile"), commit.files.get("Makefile"));
  }

  /** Equal code and flags give an equal file, with the symbols that a real one would hold. */
  installProgram(path, commit, flags, isForeign = false) {
    const settings = settingsOf(flags);
    const symbols = [settings.hasAssertions && "__assert_fail", settings.hasAsan && "__asan_init"].filter(Boolean);
    this.files.write(path, `\x7fELF\0${symbols.join("\0")}\0${hashOf(commit.code + flags)}`, 0o755);
    this.#programs.set(path, {
      commit,
      flags,
      settings,
      isForeign,
      recipe: flags + JSON.stringify(this.world.settings),
    });
  }

  buildAt(path) {
    return this.#programs.get(path);
  }

  /** The script stays the same, whatever becomes of the program behind it. */
  installWrapper(path, program, namesIt) {
    this.files.write(path, `#!/bin/sh\nexec ${namesIt ? program : '"$(newest-build)"'} "$@"\n`, 0o755);
    this.#programs.set(path, this.#programs.get(program));
  }

  runProcess({ argv, cwd, env }, limits) {
    const { seconds = 0, ...ending } = this.#endingOf(argv, cwd, env, limits.seconds);
    const taken = Math.max(0, Math.min(seconds, limits.seconds));
    this.now += Math.ceil(taken * 1000);
    const stopped = { exitCode: null, signal: "SIGKILL", stoppedFor: "time" };
    const ended = { exitCode: ending.signal ? null : 0, signal: null, stoppedFor: null, ...ending };
    return {
      stdout: "",
      stderr: "",
      ...(seconds > taken ? stopped : ended),
      seconds: taken,
      milliseconds: taken * 1000,
    };
  }

  #endingOf(argv, cwd, env, secondsAllowed) {
    if (argv[0] === "ldd") return {};
    if (argv[0] === "sh") return this.#make(argv.at(-1), cwd, env, secondsAllowed);
    if (argv.at(-1).startsWith("-")) return { stdout: `${basename(argv[0])} version 1\n` };
    const build = this.#programs.get(argv[0]);
    const isEmbedded = argv[0] === process.execPath;
    if (!build && !isEmbedded && basename(argv[0]) !== "cvc5") throw new Error(`The simulator cannot run ${argv[0]}`);
    const text = this.files.readFileSync(resolve(cwd, argv.at(-1)), "utf8");
    if (!build) return { seconds: 0.05, stdout: rightOutput(text, isEmbedded ? "Z3" : "cvc5", "1.0") };

    const right = { seconds: 0.01, stdout: rightOutput(text, "toy", versionOf(build.commit)) };
    const script = text.includes("(check-sat") && this.world.scripts.find(({ word }) => text.includes(word));
    // Of the wrong answers, every other one is given even when the variable has its value.
    const isPinned = script && text.includes(`(define-fun ${script.word} `);
    if (!script || (isPinned && this.world.scripts.indexOf(script) % 2 === 1)) return right;
    const { seconds, bug, output } = behaviourOf(build, script, this.random);
    this.executions.push({ job: this.job, script, build, bug, isTimeout: seconds > secondsAllowed });
    return { ...(output ?? right), seconds };
  }

  #make(command, tree, { CC, CFLAGS = "", BUILD_DIR }, secondsAllowed) {
    if (secondsAllowed < BUILD_SECONDS) return { seconds: BUILD_SECONDS };
    this.builds++;
    const commit = this.git.heads.get(tree);
    const error = compileErrorOf(commit);
    if (error) {
      this.files.write(join(tree, error.file), commit.files.get(error.file));
      return { seconds: 5, exitCode: 2, stderr: `${error.file}:7:1: error: expected expression\n` };
    }
    const flags = `${CC} ${CFLAGS} ${command}`.match(/(?<= )-[ODf]\S+/g) ?? [];
    this.installProgram(join(BUILD_DIR, "toy"), commit, flags.join(" "));
    return { seconds: BUILD_SECONDS };
  }
}
