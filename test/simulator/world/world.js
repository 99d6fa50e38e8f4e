// A project and what happens to it. Events have a time from 0 to 1, and `advanceTo` lets them happen.
import { randomFor } from "../random.js";
import { adding, has, inventScript, removing } from "./bugs.js";
import { DAY, PROSE, Repository, SOURCES, compileErrorOf, short, versionChange } from "./repository.js";

/** After its report, what is done about a bug. */
const LIVES = {
  "": 2,
  close: 2.5,
  fix: 5,
  "fix close": 0.5,
  "fix close revert": 1.5,
  "fix revert": 1.5,
  "fix revert fix": 3,
  turn: 2,
  "turn mend": 0.7,
};
const changeOf = (how, bugs) => Object.assign({}, ...bugs.map(how));

export class World {
  scripts = [];
  /** Those that have been filed. */
  issues = [];
  story = [];
  /** What our builds are made with, beside their own flags: the environment's CFLAGS, and words in the config. */
  settings = { cflags: "", configured: "" };
  #events = [];

  constructor(seed) {
    const random = (this.random = randomFor(seed, "world"));
    const isSkewed = random.chance(0.3);
    this.repository = new Repository(seed, () => (isSkewed && random.chance(0.2) ? random.whole(-20, 6) * DAY : 0));
    /** Of every build that was made by others. Nobody can see them, so they never change. */
    this.foreignFlags = random.pick(["-O2 -DNDEBUG", "-O2", "-O0"]);
    const sometimes = (least, most, act, from = 0) => {
      for (let left = random.whole(least, most); left > 0; left--) this.#at(random.between(from, 1), act);
    };
    sometimes(5, 16, () => this.#change("Tune", this.harmlessChange()));
    sometimes(1, 3, () => this.#change("Reword", this.harmlessChange(PROSE)));
    sometimes(1, 3, () => this.#release());
    sometimes(1, 3, () => this.#maintain(), 0.1);
    this.#at(random.between(0, 0.3), () => this.#maintain());
    if (random.chance(0.35)) this.#planBreakage();
    if (random.chance(0.5)) sometimes(1, 2, () => this.#changeSettings(), 0.5);
    for (let number = random.whole(2, 4); number > 0; number--) this.#planIssue();
    this.#events.sort((a, b) => a.time - b.time);
  }

  advanceTo(time) {
    while (this.#events[0]?.time <= time) this.#events.shift().act();
  }

  harmlessChange(files = SOURCES) {
    return { [`line_${this.repository.commits.length}`]: { file: this.random.pick(files), text: "" } };
  }

  /** A commit that the story tells of. */
  commit(parents, message, change) {
    return this.#told(this.repository.commit(parents, message, change));
  }

  #told(commit) {
    const effects = Object.entries(commit.change).flatMap(([name, fact]) =>
      name.startsWith("line_") ? [] : `${fact ? "+" : "-"}${name}`,
    );
    const [parents, date] = [commit.parents.map(short).join(" "), new Date(commit.time).toISOString().slice(0, 10)];
    const files = new Set(Object.values(commit.change).flatMap((fact) => fact?.file ?? []));
    this.story.push(
      `  ${short(commit)} (${parents}) ${date} ${commit.message.replaceAll("\n", " ")} ${[...effects, ...files].join(" ")}`,
    );
    return commit;
  }

  #at(time, act) {
    this.#events.push({ time, act });
  }

  /** Lands on `main`, at times by way of a branch. Gives the commit that holds the change. */
  #change(message, change) {
    const { repository, random } = this;
    if (!random.chance(0.2)) return repository.land(this.commit([repository.head], message, change));
    const agrees = (old) =>
      Object.keys(change).every((name) => old.facts.get(name) === repository.head.facts.get(name));
    const recent = repository.mainLine.slice(-5);
    const branch = [random.pick(recent.slice(recent.findLastIndex((old) => !agrees(old)) + 1))];
    const add = (...what) => branch[branch.push(this.commit([branch.at(-1)], ...what)) - 1];
    if (random.chance(0.4)) add("Prepare", this.harmlessChange());
    const commit = add(message, change);
    if (random.chance(0.4)) add("Polish", this.harmlessChange());
    repository.land(this.merge(branch.slice(1), "Merge a branch"));
    return commit;
  }

  merge(branch, message) {
    return this.#told(this.repository.merge(branch, message));
  }

  #release() {
    const { repository } = this;
    if (compileErrorOf(repository.head)) return;
    const version = `1.${repository.releases.size}.0`;
    repository.land(this.commit([repository.head], `Release ${version}`, versionChange(version)));
    repository.releases.set(`v${version}`, repository.head);
  }

  /** The branch `stable` leaves early, is never merged, and takes a fix now and then. */
  #maintain() {
    const { branches, head, mainLine } = this.repository;
    const tip = branches.get("stable") ?? mainLine.findLast((commit) => !compileErrorOf(commit));
    const mended = this.scripts.find(({ bug }) => has(tip, bug) && !has(head, bug));
    const change = mended && this.random.chance(0.5) ? removing(mended.bug) : this.harmlessChange();
    branches.set("stable", this.commit([tip], "Maintain the stable branch", change));
  }

  #planBreakage() {
    const from = this.random.between(0.05, 0.85);
    const error = { file: this.random.pick(SOURCES), text: "unfinished" };
    this.#at(from, () => this.#change("Begin a rework", { error }));
    this.#at(from + this.random.between(0.01, 0.15), () => this.#change("End the rework", { error: undefined }));
  }

  #changeSettings() {
    const where = this.random.pick(["cflags", "configured"]);
    const choices = ["", "-DFAST_PATH", "-DFAST_PATH", "-DFAST_PATH", "-DNDEBUG", "-O2"];
    this.settings = {
      ...this.settings,
      [where]: this.random.pick(choices.filter((one) => one !== this.settings[where])),
    };
    this.story.push(`Build settings become ${JSON.stringify(this.settings)}`);
  }

  #planIssue() {
    const { random } = this;
    const invent = () => this.scripts[this.scripts.push(inventScript(random, this.scripts.length)) - 1];
    const second = random.weighted({ none: 14, together: 1.5, apart: 1.5, neverFailed: 3 });
    const scripts = second === "none" ? [invent()] : [invent(), invent()];
    const [first, other] = scripts;
    if (other) other.bug = { ...first.bug, name: other.bug.name };
    if (other) other.successor = { ...first.successor, name: other.successor.name };
    const issue = { scripts, comments: [] };
    const bugs = (second === "neverFailed" ? [first] : scripts).map(({ bug }) => bug);
    const fixedAtOnce = second === "apart" ? [first.bug] : bugs;

    const introducedAt = random.between(0.02, 0.4);
    this.#at(introducedAt, () => this.#change("Speed up the search", changeOf(adding, bugs)));
    const reportedAt = random.between(introducedAt, 0.5);
    this.#at(reportedAt, () => this.#report(issue, bugs));
    if (second === "apart")
      this.#at(random.between(reportedAt, 1), () => this.#change("Handle another case", removing(other.bug)));

    let fix;
    const hint = () => (random.chance(0.3) ? `\n\nSee #${issue.number}.` : "");
    const acts = {
      fix: () => (fix = this.#change(`Handle a corner case${hint()}`, changeOf(removing, fixedAtOnce))),
      turn: () => this.#change(`Skip a check${hint()}`, { ...removing(first.bug), ...adding(first.successor) }),
      mend: () => this.#change("Handle the case properly", removing(first.successor)),
      close: () => this.#close(issue, fix),
      revert: () => {
        const recorded = `Revert "Handle a corner case"\n\nThis reverts commit ${fix.sha}.`;
        const isRecorded = random.chance(0.5);
        const revert = this.#change(isRecorded ? recorded : "Go back to the old way", changeOf(adding, fixedAtOnce));
        if (isRecorded) revert.reverts = fix;
      },
    };
    const life = random.weighted(LIVES).split(" ").filter(Boolean);
    const times = life.map(() => random.between(reportedAt, 1)).sort((a, b) => a - b);
    life.forEach((act, index) => this.#at(times[index], acts[act]));
  }

  #report(issue, bugs) {
    const { random, repository } = this;
    const failing = (commit) => bugs.every((bug) => has(commit, bug)) && !compileErrorOf(commit);
    const release = [...repository.releases].findLast(([, commit]) => failing(commit));
    const commit = repository.mainLine.findLast(failing);
    const names = random.weighted({ nothing: 1, commit: commit ? 1 : 0, release: release ? 2 : 0 });
    issue.seenAt = { nothing: repository.head, commit, release: release?.[1] }[names];
    issue.naming = { nothing: "", commit: `Commit: ${commit?.sha}`, release: `Version: ${release?.[0].slice(1)}` }[
      names
    ];
    issue.openedAt = repository.time += DAY / 2;
    issue.number = this.issues.push(issue);
    const told = issue.scripts.map(({ bug, successor, slowness }) => {
      const traits = [bug.kind, bug.condition, bug.odds < 1 && `odds ${bug.odds.toFixed(2)}`];
      if (slowness !== "none") traits.push(`slow ${slowness}`);
      return `${bug.name} (${traits.filter(Boolean).join(", ")}; next ${successor.kind})`;
    });
    this.story.push(`Issue ${issue.number} reports ${told.join(" and ")}. ${issue.naming}`);
  }

  #close(issue, fix) {
    issue.closedAt = this.repository.time += DAY / 2;
    issue.closedBy = this.random.chance(0.5) ? fix : undefined;
    this.story.push(`Issue ${issue.number} is closed as fixed${issue.closedBy ? ` by ${short(fix)}` : ""}`);
  }
}
