// The claims of `verify`: what a pull request does to known bugs, and what it is charged with.
import { has } from "../world/bugs.js";
import { compileErrorOf } from "../world/repository.js";
import { firstOf } from "./truth.js";

function whyNotEffect(effect, scripts, job, truth) {
  const { base, commit: merge } = job;
  const isNew = (bug) => has(merge, bug) && !has(base, bug);
  switch (effect) {
    case "fixes":
      if (!scripts.some(({ bug }) => has(base, bug))) return "the base does not have it";
      return firstOf(scripts, (script) => truth.whyNotFixed(script, job));
    case "breaks":
      return !scripts.some(({ bug }) => isNew(bug)) && "the change does not bring the bug";
    case "crashes":
      return !scripts.some(({ bug, successor }) => isNew(bug) || isNew(successor)) && "the change brings no failure";
    case "stops":
      return !scripts.some((script) => truth.runsAt(script, merge).some(({ isTimeout }) => isTimeout)) && "it answers";
    case "stays":
      return !scripts.some(({ bug, successor }) => has(merge, bug) || has(merge, successor)) && "no failure is left";
  }
}

function whyNotClean(job, truth, world) {
  const { base, commit: merge } = job;
  if (base.code === merge.code) return undefined;
  if (compileErrorOf(base)) return "the base does not build";
  const runs = world.scripts.flatMap((script) => truth.runsAt(script, merge));
  const isReadable = ({ number }) => number !== job.unreadable;
  if (runs.length === 0 && world.issues.some(isReadable)) return "nothing was run";
  const passesOnBase = ({ script, build }) =>
    !has(base, script.bug) &&
    !has(base, script.successor) &&
    (script.slowness === "none" || build.settings.isOptimised);
  const brought = runs.find((run) => run.job === job && run.bug && passesOnBase(run));
  return brought && `a run showed ${brought.bug.name}, which the change brings`;
}

export function pullRequestClaims(job, truth, world) {
  const { base, commit: merge, result, check } = job;
  const about = `pull request ${merge.sha.slice(0, 7)}`;
  if (check === "fuzz") {
    const bugs = world.scripts.flatMap(({ bug, successor }) => [bug, successor]);
    const isInnocent = bugs.every((bug) => has(base, bug) || !has(merge, bug));
    const scripts = [...new Set(truth.executions.flatMap((run) => (run.job === job && run.bug ? run.script : [])))];
    return result.findings.map(({ state, message }) => ({
      kind: state === "known" ? "fuzz: old finding" : "fuzz: charged",
      falseBecause: state !== "known" && isInnocent && "the change brings no bug",
      ...{ about, scripts, says: message },
    }));
  }
  const claims = (result.effects ?? []).flatMap(({ issue, effect }) => {
    if (!issue || effect === "untold") return [];
    const { scripts } = world.issues[issue - 1];
    const falseBecause = whyNotEffect(effect, scripts, job, truth);
    return { kind: `verify: ${effect}`, about, scripts, says: `issue ${issue}`, falseBecause };
  });
  if (result.status !== "clean") return claims;
  const scripts = world.scripts.filter(({ bug }) => has(merge, bug) && !has(base, bug));
  return [...claims, { kind: "verify: clean", about, scripts, says: "", falseBecause: whyNotClean(job, truth, world) }];
}
