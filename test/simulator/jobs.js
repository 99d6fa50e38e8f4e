// The jobs that people and workflows start, with random options and mishaps. Each hands what it ran to `judge`.
import { has } from "./world/bugs.js";
import { recordOf } from "./world/issues.js";
import { inventPullRequest } from "./world/pull-requests.js";
import { compileErrorOf, short } from "./world/repository.js";

const WEIGHTS = {
  backlog: 9,
  bisectAll: 3,
  shards: 0.6,
  bisect: 1.5,
  respond: 2,
  verify: 2.5,
  fuzz: 0.8,
  regress: 0.5,
};

export class Jobs {
  constructor(site, random, judge) {
    Object.assign(this, { site, random, judge, world: site.world, repository: site.world.repository });
    this.common = ["--fixture", site.path("tracker"), "--build-dir", site.path("builds")];
    /** A project mostly keeps to one way of getting its solver. */
    this.habit = random.weighted({ ours: 6, foreign: 2, wrapped: 1 });
    this.isWrapperPlain = random.chance(0.5);
  }

  runAny() {
    if (this.random.chance(0.04)) this.site.loseState();
    return this[this.random.weighted(WEIGHTS)]();
  }

  /** An undisturbed bisection of everything, with all the time that it wants. */
  async settle() {
    const argv = ["backlog", "--all", "--bisect", "--seconds", "1000000", ...this.common];
    this.judge(await this.site.run(argv, { commit: this.repository.head, isFinal: true }));
  }

  async backlog() {
    const { random, repository } = this;
    const rev = random.weighted({ main: 8, stable: 1.5, earlier: 0.5 });
    const commit = rev === "earlier" ? random.pick(repository.mainLine) : repository.branches.get(rev);
    const solver = await this.#solverOf(commit, rev === "main" ? this.#way() : "ours");
    if (!solver) return;
    const flags = ["--solver", solver, ...(rev === "main" ? [] : ["--rev", commit.sha])];
    if (rev === "main" && random.chance(0.4)) flags.push(...(await this.#previous(solver)));
    await this.#run(["backlog", "--all", ...flags], { commit, build: this.site.machine.buildAt(solver) });
  }

  async bisectAll() {
    const commit = this.repository.head;
    const solver = this.random.chance(0.3) && (await this.#solverOf(commit, this.#way()));
    await this.#run(["backlog", "--all", "--bisect", ...(solver ? ["--solver", solver] : [])], { commit });
  }

  /** Each shard has a state of its own, and `merge` brings their histories into the main one. */
  async shards() {
    const { site, repository } = this;
    const parts = [];
    for (const index of [1, 2]) {
      const traits = { commit: repository.head, state: `${site.state}-shard-${index}` };
      parts.push(await this.#run(["backlog", "--all", "--bisect", "--shard", `${index}/2`], traits));
    }
    const whole = parts.filter(({ result }) => result);
    if (whole.length === 0) return;
    const merged = await site.run(["merge", ...whole.map(({ out }) => out)], { commit: repository.head });
    for (const part of whole) part.mergedInto = merged.state;
    this.judge(merged);
  }

  bisect() {
    const issue = this.random.pick(this.world.issues);
    return this.#run(["bisect", "--issue", issue.number], { commit: this.repository.head, issue });
  }

  regress() {
    const issue = this.random.pick(this.world.issues);
    const argv = ["regress", "--issue", issue.number, "--output", this.site.path("tests"), "--force"];
    return this.#run(argv, { commit: this.repository.head, issue });
  }

  async respond() {
    const { random, site } = this;
    const [issue, commit] = [random.pick(this.world.issues), this.repository.head];
    const task = random.weighted({ answer: issue.closedAt ? 0 : 3, rerun: 1, bisect: 1 });
    const user = { login: "maintainer" };
    const comment = { id: random.whole(1, 1e6), body: `/solverbot ${task}`, user, author_association: "MEMBER" };
    const event = { issue: recordOf(issue).issue, ...(task !== "answer" && { comment }) };
    const solver = random.chance(0.6) && (await this.#solverOf(commit, this.#way()));
    const flags = ["--event", site.put(`${task}.json`, JSON.stringify(event)), ...(solver ? ["--solver", solver] : [])];
    await this.#run(["respond", ...flags], { commit, issue });
  }

  verify() {
    const { base, merge } = inventPullRequest(this.world, this.random);
    return this.#verify(["reproducers"], base, merge);
  }

  async fuzz() {
    const { base, merge } = inventPullRequest(this.world, this.random);
    const solver = await this.#solverOf(merge, "ours");
    await this.#verify(["fuzz", "--solver", solver, "--count", 10, "--seed", this.random.whole(0, 1000)], base, merge);
  }

  #verify([check, ...flags], base, merge) {
    const argv = ["verify", "--checks", check, "--pull-request", 100, "--changed-since", "main", ...flags];
    return this.#run(argv, { check, base, commit: merge, checkedOut: merge });
  }

  #way() {
    return this.random.chance(0.85) ? this.habit : this.random.pick(["ours", "foreign", "wrapped"]);
  }

  /** The path of a build of `commit`. Undefined if that does not compile. */
  async #solverOf(commit, way, name = "current") {
    const { site, world } = this;
    if (compileErrorOf(commit)) return undefined;
    if (way === "ours") {
      const built = await site.run(["build", "--build-dir", site.path(name)], { checkedOut: commit, state: "builds" });
      return built.stdout.trim();
    }
    const [program, wrapper] = ["foreign", "wrapped"].map((folder) => site.path(`${folder}/${name}/toy`));
    site.machine.installProgram(program, commit, world.foreignFlags, true);
    world.story.push(`Others build ${short(commit)} with ${world.foreignFlags} as the ${name} solver`);
    if (way === "foreign") return program;
    site.machine.installWrapper(wrapper, program, this.isWrapperPlain);
    return wrapper;
  }

  async #previous(today) {
    const commit = this.random.pick(this.repository.mainLine.slice(0, -1));
    // An old build is often a download, whoever makes today's.
    const way = this.random.chance(0.5) ? "foreign" : this.#way();
    // Who gives it beside a build of ours vouches that the two are comparable: optimised, and with no further flags.
    const { foreignFlags, settings } = this.world;
    const isComparable = foreignFlags !== "-O0" && !settings.cflags && !settings.configured;
    const isMixed = (way === "ours") === this.site.machine.buildAt(today).isForeign;
    if (isMixed && !isComparable) return [];
    const solver = await this.#solverOf(commit, way, "previous");
    return solver ? ["--previous-solver", solver] : [];
  }

  /** A failed read costs most where the bug was seen and has gone, since no later run can see it again. */
  #mostMissed() {
    const { issues } = this.world;
    const isGone = ({ bug }) =>
      !has(this.repository.head, bug) && this.site.machine.executions.some((run) => run.bug === bug);
    const missed = issues.filter(({ scripts, closedAt }) => !closedAt && scripts.every(isGone));
    return this.random.pick(missed.length > 0 ? missed : issues);
  }

  async #run(words, traits) {
    const { random, site } = this;
    const argv = words.map(String);
    const mishap = random.weighted({ none: 14, kill: 1.5, budget: 1.5, unreadable: 3.5 });
    if (mishap === "kill") traits.killAfter = Math.floor(10 * 40 ** random.between(0, 1));
    if (mishap === "budget") argv.push("--seconds", random.pick(["0.2", "1", "30", "100", "200", "400"]));
    if (mishap === "unreadable") traits.unreadable = this.#mostMissed().number;
    if (random.chance(0.3)) argv.push("--reference", site.path("other/cvc5"));
    const job = await site.run([...argv, ...this.common], { ...traits, isHurried: mishap === "budget" });
    this.judge(job);
    // Somebody starts the workflow again.
    if (job.unreadable && job.build)
      this.judge(await site.run([...argv, ...this.common], { ...traits, unreadable: undefined }));
    return job;
  }
}
