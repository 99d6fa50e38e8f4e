// Reads the claims out of a job's result.json and plan.json. A claim is `{kind, about, scripts, says, falseBecause}`.
import { has } from "../world/bugs.js";
import { holds, short } from "../world/repository.js";
import { statementsIn } from "./comments.js";
import { pullRequestClaims } from "./pull-requests.js";
import { firstOf } from "./truth.js";

const endOf = (change) => change.commit ?? change.range[1];
const textOf = (change) => (change.range ?? [change.commit]).map((sha) => sha.slice(0, 7)).join("..");

/** A claim that one of the scripts is enough to bear out. */
function ofAny(scripts, why) {
  const reasons = scripts.map(why);
  return reasons.every(Boolean) ? reasons.join("; ") : undefined;
}

class Reader {
  claims = [];

  constructor(job, truth, world) {
    Object.assign(this, { job, truth, world });
  }

  add(kind, issue, scripts, falseBecause, says = "") {
    const about = `issue ${issue.number} (${scripts.map(({ word }) => word).join(", ")})`;
    this.claims.push({ kind, about, scripts, says, falseBecause });
  }

  whyNotVerdict(verdict, scripts) {
    const { truth, job } = this;
    const runsOf = (script) => truth.runsAt(script, job.commit);
    switch (verdict) {
      case "fixed":
        return firstOf(scripts, (script) => truth.whyNotFixed(script, job));
      case "reproduces":
        return ofAny(scripts, (script) => truth.whyNotShowing(script, job));
      case "not-reproduced":
        return ofAny(
          scripts,
          (script) => !runsOf(script).some((run) => !run.bug && !run.isTimeout) && "no run was clean",
        );
      case "changed": {
        // Until its signature is adopted, the assertion in front of a reported segfault is another failure.
        const isOther = ({ bug, isTimeout, script }) =>
          isTimeout || bug === script.successor || bug?.kind === "guarded";
        return ofAny(scripts, (script) => !runsOf(script).some(isOther) && "no run failed in another way");
      }
      case "ran":
        // The oracle may be unable to settle a wrong answer.
        return ofAny(
          scripts,
          (script) => !runsOf(script).some(({ bug }) => bug?.kind === "wrong") && "no answer was in doubt",
        );
      default:
        return "every script here can be run, and has a symptom";
    }
  }

  changes(issue, scripts, claimed, where = "") {
    for (const [kind, isCause] of Object.entries({ fixedBy: false, introducedBy: true })) {
      const change = claimed[kind];
      if (!change) continue;
      const why = ofAny(scripts, (script) => this.truth.whyNotChange(script, this.job, change, isCause));
      this.add(where + kind, issue, scripts, why, textOf(change));
    }
  }

  /** An issue is fixed by the last of its scripts' fixes. */
  lastFix(issue, { fixedBy, reproducers }) {
    const [named, ...own] = [fixedBy, ...reproducers.flatMap((one) => one.fixedBy ?? [])].map((change) =>
      this.world.repository.find(endOf(change)),
    );
    const later = own.find((commit) => commit !== named && holds(commit, named));
    this.add("last fix", issue, issue.scripts, later && `a script failed until ${short(later)}`, short(named));
  }

  row({ number, closure, reproduction }) {
    const issue = this.world.issues[number - 1];
    const { scripts } = issue;
    if (closure) this.add("closure", issue, scripts, this.whyNotVerdict("fixed", scripts));
    if (!reproduction) return;
    const { verdict, fixedBy, reproducers } = reproduction;
    if (closure?.release && fixedBy?.commit)
      this.add(
        "release",
        issue,
        scripts,
        this.truth.whyNotFirstRelease(closure.release, fixedBy.commit),
        closure.release,
      );
    this.add(verdict, issue, scripts, this.whyNotVerdict(verdict, scripts));
    this.changes(issue, scripts, reproduction);
    if (scripts.length === 1) return;
    if (fixedBy) this.lastFix(issue, reproduction);
    for (const one of reproducers) {
      const own = scripts.filter(({ word }) => one.name.includes(word));
      this.add(one.verdict, issue, own, this.whyNotVerdict(one.verdict, own));
      this.changes(issue, own, one);
    }
  }

  regression({ number, wasClean, introducedBy }) {
    const { truth, job } = this;
    const issue = this.world.issues[number - 1];
    const why = (script) => (wasClean ? truth.whyNotBack(script, job) : truth.whyNotShowing(script, job));
    this.add(wasClean ? "shows again" : "reproduces", issue, issue.scripts, ofAny(issue.scripts, why));
    this.changes(issue, issue.scripts, { introducedBy });
  }

  comment({ issue: number, body }) {
    const { truth, job } = this;
    const issue = this.world.issues[number - 1];
    const { scripts } = issue;
    const said = statementsIn(body);
    if (said.verdict) this.add(`comment: ${said.verdict}`, issue, scripts, this.whyNotVerdict(said.verdict, scripts));
    if (said.isBack) {
      const why = ofAny(scripts, (script) => truth.whyNotBack(script, job));
      this.add("comment: shows again", issue, scripts, why);
    }
    for (const { release, releaseBefore, ...claimed } of said.changes) {
      this.changes(issue, scripts, claimed, "comment: ");
      const sha = endOf(claimed.fixedBy ?? claimed.introducedBy);
      if (release) this.add("comment: release", issue, scripts, truth.whyNotFirstRelease(release, sha), release);
      if (!releaseBefore) continue;
      const { repository } = this.world;
      const isAfter = holds(repository.releases.get(releaseBefore), repository.find(sha));
      this.add("comment: release before", issue, scripts, isAfter && "it holds the commit", releaseBefore);
    }
  }

  regressionTest({ before, after }) {
    const { issue } = this.job;
    const [old, mended] = [before, after].map(({ commit }) => this.world.repository.find(commit));
    const why = ({ bug }) => !(has(old, bug) && !has(mended, bug)) && `${bug.name} does not end between them`;
    this.add("regression test", issue, issue.scripts, ofAny(issue.scripts, why), `${short(old)}..${short(mended)}`);
  }
}

export function claimsOf(job, truth, world) {
  const { command, result, plan, issue } = job;
  if (!result) return [];
  if (command === "verify") return pullRequestClaims(job, truth, world);
  const reader = new Reader(job, truth, world);
  if (command === "regress") reader.regressionTest(result);
  if (command === "bisect") for (const one of result.reproducers) reader.changes(issue, issue.scripts, one);
  for (const row of result.issues ?? []) reader.row(row);
  for (const row of result.regressions ?? []) reader.regression(row);
  for (const write of plan?.writes ?? []) if (write.kind === "comment") reader.comment(write);
  return reader.claims;
}
