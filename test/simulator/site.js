// The folder in which a world's jobs run, and the running of one command there.
import { join } from "node:path";
import { ROOT } from "./outside/files.js";
import { Machine } from "./outside/machine.js";
import { recordOf } from "./world/issues.js";

const MINUTE = 60_000;

export class Site {
  /** Changes when the state is lost. */
  state = 0;
  #jobs = 0;

  constructor(product, world, seed) {
    Object.assign(this, { product, world });
    this.machine = product.link.machine = new Machine(world, seed);
    this.source = this.path("toy");
    for (const tool of ["bin/clang", "bin/clang++", "other/cvc5"])
      this.machine.files.write(this.path(tool), "\x7fELF", 0o755);
  }

  path(name) {
    return join(ROOT, name);
  }

  /** Writes a file of the site, and gives its path. */
  put(name, text) {
    this.machine.files.write(this.path(name), text);
    return this.path(name);
  }

  #jsonIn(folder, name) {
    const [{ files }, path] = [this.machine, join(folder, name)];
    return files.existsSync(path) ? JSON.parse(files.readFileSync(path, "utf8")) : undefined;
  }

  async close() {
    for (const database of this.machine.databases.values()) await database.close();
  }

  loseState() {
    this.state++;
    this.world.story.push("The state is lost");
  }

  /** Gives the job with what came of it: `exitCode`, `stdout`, `result` and `plan`, or else `isKilled`. */
  async run(argv, { checkedOut = this.world.repository.head, state = this.state, ...traits } = {}) {
    const { machine, world } = this;
    const { cflags, configured } = world.settings;
    const build = { solver: "toy", commands: [`make ${configured && `EXTRA= ${configured}`}`.trim()] };
    this.put("toy/.github/solverbot.yml", JSON.stringify({ extend: { programs: ["toy"], build } }));
    for (const issue of world.issues) this.put(`tracker/issues/${issue.number}.json`, JSON.stringify(recordOf(issue)));
    machine.placeTree(checkedOut.sha, this.source);
    machine.now = Math.max(machine.now, world.repository.time) + MINUTE;

    const out = this.path(`out-${++this.#jobs}`);
    const job = (machine.job = { ...traits, command: argv[0], state, out, steps: 0, messages: [] });
    const killed = new Promise((resolve) => (job.kill = resolve));
    const note = (message) => void job.messages.push(message);
    const host = {
      env: { PATH: this.path("bin"), ...(cflags && { CFLAGS: cflags }) },
      ...{ progress: () => undefined, warn: note, fail: note },
      deliver: ({ stdout }) => void (job.stdout = stdout),
    };
    const places = ["--source", this.source, "--db", this.path(`state-${state}.db`), "--out", out];
    job.exitCode = await Promise.race([this.product.runCommandLine([...argv, ...places], host), killed]);
    job.isKilled = job.exitCode === undefined;
    if (machine.errors.length > 0) throw machine.errors[0];
    if (job.isKilled) for (const database of machine.databases.values()) await database.rollBack();
    else Object.assign(job, { result: this.#jsonIn(out, "result.json"), plan: this.#jsonIn(out, "plan.json") });

    const ending = job.isKilled ? `killed after ${job.killAfter} steps` : `exit ${job.exitCode}`;
    const unread = job.unreadable ? `, issue ${job.unreadable} unreadable` : "";
    const line = `$ ${argv.join(" ")} [at ${checkedOut.sha.slice(0, 7)}${unread}] ${ending} ${job.messages.join(" ")}`;
    world.story.push(line.replaceAll(`${ROOT}/`, ""));
    return job;
  }
}
