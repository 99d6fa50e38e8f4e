// What solverbot knew, or could have found out, and did not say.
import { canShow, has, settingsOf } from "../world/bugs.js";
import { compileErrorOf, holds, short } from "../world/repository.js";

const rowsOf = (job) => (job.command === "backlog" && job.result ? job.result.issues : []);

/** A stored run showed the bug on an ancestor, and today's build was made alike and is rid of it: that is `fixed`. */
export function lossClaims(job, truth, world) {
  if (job.isHurried || !job.build) return [];
  return rowsOf(job).flatMap(({ number, reproduction }) => {
    const { scripts } = world.issues[number - 1];
    const sightings = scripts.map((script) => {
      const { bug, successor, slowness } = script;
      if (has(job.commit, bug) || has(job.commit, successor) || bug.odds < 1 || bug.kind === "guarded")
        return undefined;
      const today = job.build;
      if (today.isForeign || (slowness !== "none" && !today.settings.isOptimised)) return undefined;
      const isAlike = ({ isForeign, recipe, commit }) =>
        !isForeign && recipe === today.recipe && holds(job.commit, commit);
      const seen = truth.remembered(script, job).filter((run) => run.bug === bug);
      // If it also showed later, on a build that was made otherwise, today's build may not speak for that.
      // Any job may have stored such a run, even one that need not have.
      const mayBeStored = truth.executions.filter(
        (run) =>
          run.script === script &&
          run.bug === bug &&
          run.job.state === job.state &&
          holds(job.commit, run.build.commit),
      );
      const isLatest = ({ build }) =>
        [...seen, ...mayBeStored].every((run) => !run.build.isForeign && holds(build.commit, run.build.commit));
      return seen.find((run) => run.job !== job && isAlike(run.build) && isLatest(run));
    });
    if (!sightings.every(Boolean)) return [];
    const verdict = reproduction?.verdict;
    const falseBecause =
      verdict !== "fixed" && `it is ${verdict}, though it showed at ${short(sightings[0].build.commit)}`;
    return { kind: "sighting kept", about: `issue ${number}`, scripts, says: "", falseBecause };
  });
}

/** Whether a build that solverbot can make under today's settings shows the bug, and ends without it. */
function isVisible({ bug, slowness }, { cflags, configured }) {
  return ["-O0", "-O1"]
    .map((level) =>
      settingsOf(`${level} ${bug.kind === "overflow" ? "-fsanitize=address" : ""} ${cflags} ${configured}`),
    )
    .some((settings) => canShow(bug, settings) && (slowness === "none" || settings.isOptimised));
}

/** Of the last, undisturbed bisection: each fix or cause that nothing stands in the way of, and whether it was named. */
export function findable(job, claims, world) {
  const { commit: head } = job;
  const open = world.issues.filter(({ closedAt }) => !closedAt);
  return open.flatMap(({ number, scripts, seenAt }) =>
    scripts.flatMap((script) => {
      const { word, bug, successor, slowness } = script;
      const turns = [...head.ancestors].filter(
        (commit) => commit.parents.length > 0 && has(commit, bug) !== has(commit.parents[0], bug),
      );
      const needed = [head, seenAt, ...turns.flatMap((commit) => [commit, ...commit.parents])];
      const isObstructed = needed.some((commit) => compileErrorOf(commit) || has(commit, successor));
      if (turns.length === 0 || isObstructed || !isVisible(script, world.settings)) return [];
      const kind = has(head, bug) ? "introducedBy" : "fixedBy";
      const isNamed = claims.some(
        (claim) =>
          claim.kind === kind &&
          claim.scripts.length === 1 &&
          claim.scripts[0] === script &&
          !claim.falseBecause &&
          world.repository.find(claim.says)?.parents.length === 1,
      );
      const traits = [bug.kind, bug.condition, bug.odds < 1 && "flaky", slowness !== "none" && "slow"].filter(Boolean);
      return { kind, isNamed, traits, about: `issue ${number} (${word})` };
    }),
  );
}
