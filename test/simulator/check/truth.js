// Why a claim about a world is false. Each function gives the reason, or undefined if the claim holds.
import { canShow, has } from "../world/bugs.js";
import { holds, short } from "../world/repository.js";

export const firstOf = (items, why) => items.map(why).find(Boolean);
const hadBefore = (commit, bug) => [...commit.ancestors].some((old) => has(old, bug));

export class Truth {
  constructor(world, machine) {
    this.repository = world.repository;
    this.executions = machine.executions;
  }

  /** Runs of a script on the code of a commit, by any job. */
  runsAt(script, commit) {
    return this.executions.filter((run) => run.script === script && run.build.commit.code === commit.code);
  }

  /** The runs that a job's state must hold: its own, and those of jobs that stored theirs undisturbed. */
  remembered(script, job) {
    const isKept = (other) =>
      ["backlog", "bisect", "respond"].includes(other.command) &&
      other.exitCode !== undefined &&
      !other.isHurried &&
      (other.state === job.state || other.mergedInto === job.state);
    return this.executions.filter((run) => run.script === script && isKept(run.job));
  }

  whyNotFixed(script, job) {
    const { bug, successor } = script;
    const { commit } = job;
    if (has(commit, bug)) return `${short(commit)} has ${bug.name}`;
    if (!hadBefore(commit, bug)) return `no ancestor of ${short(commit)} had ${bug.name}`;
    if (!this.executions.some((run) => run.bug === bug)) return `no run showed ${bug.name}`;
    const runs = this.runsAt(script, commit);
    if (runs.every(({ isTimeout }) => isTimeout)) return `no run on ${short(commit)} came to an end`;
    const isOwn = (run) => run.job === job || runs.every((other) => other.bug);
    return runs.some((run) => run.bug && isOwn(run)) ? `it has become ${successor.name}` : undefined;
  }

  whyNotShowing(script, { commit }) {
    if (!has(commit, script.bug)) return `${short(commit)} does not have ${script.bug.name}`;
    const wasSeen = this.executions.some((run) => run.bug === script.bug);
    return wasSeen ? undefined : `no run showed ${script.bug.name}`;
  }

  whyNotBack(script, job) {
    const { bug } = script;
    const wasFixed = [...job.commit.ancestors].some((old) => !has(old, bug) && hadBefore(old, bug));
    return this.whyNotShowing(script, job) ?? (wasFixed ? undefined : `${bug.name} was never fixed`);
  }

  /** `change` is `{commit}` or `{range}`, and is said to have left the bug present or not, as `isCause` tells. */
  whyNotChange(script, job, change, isCause) {
    const { bug } = script;
    const [before, after] = (change.range ?? [undefined, change.commit]).map((sha) => sha && this.repository.find(sha));
    if (!after || !holds(job.commit, after)) return "that is no commit of this history";
    const olds = change.range ? [before] : after.parents;
    if (has(after, bug) !== isCause || olds.every((old) => has(old, bug) === isCause))
      return `${bug.name} does not ${isCause ? "begin" : "end"} there`;
    if (has(job.commit, bug) !== isCause) return `that no longer holds at ${short(job.commit)}`;

    const isLater = (commit) => holds(commit, after) && holds(job.commit, commit);
    const revert = [...job.commit.ancestors].find((commit) => commit.reverts === after && has(commit, bug) !== isCause);
    if (revert) return `git records that ${short(revert)} reverted it`;
    const runs = this.remembered(script, job).filter(({ build }) => !build.isForeign);
    const isTelling = ({ build, isTimeout, bug: met }) =>
      !isTimeout && !met && bug.odds === 1 && runs.some((run) => run.bug === bug && run.build.recipe === build.recipe);
    const against = runs.find(
      (run) =>
        isLater(run.build.commit) && (isCause ? isTelling(run) && canShow(bug, run.build.settings) : run.bug === bug),
    );
    return against && `a stored run had it ${isCause ? "clean" : "failing"} later, at ${short(against.build.commit)}`;
  }

  whyNotFirstRelease(name, sha) {
    const { releases } = this.repository;
    const [release, commit] = [releases.get(name), this.repository.find(sha)];
    if (!release || !holds(release, commit)) return `${name} does not hold it`;
    const [first] = [...releases].find(([, one]) => holds(one, commit));
    return first === name ? undefined : `${first} holds it already`;
  }
}
