// Lives through the world of one seed, and holds what every job says against the truth.
import { claimsOf } from "./check/claims.js";
import { correctionClaims, publish } from "./check/comments.js";
import { findable, lossClaims } from "./check/silence.js";
import { Truth } from "./check/truth.js";
import { Jobs } from "./jobs.js";
import { randomFor } from "./random.js";
import { Site } from "./site.js";
import { short } from "./world/repository.js";
import { World } from "./world/world.js";

const SETTLED_SHARE = 0.3;

/** A job may fail for what the world does to it, but never by a fault of its own or of its command line. */
function exitClaim({ command, exitCode, messages, unreadable }) {
  const isInternal = messages.some((message) => message.startsWith("Internal error"));
  const falseBecause = (isInternal || (exitCode === 2 && !unreadable)) && messages.join(" ");
  return { kind: "exit status", about: command, scripts: [], says: String(exitCode), falseBecause };
}

function runsText(job, { executions }) {
  const counts = new Map();
  for (const { script, build, bug, isTimeout } of executions.filter((run) => run.job === job)) {
    const text = `${script.word}@${short(build.commit)}[${build.flags}] ${isTimeout ? "timeout" : (bug?.name ?? "clean")}`;
    counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  return [...counts].map(([text, count]) => `      ran ${text} x${count}`);
}

/** Gives the world's distinct `claims`, its `findable` fixes and causes, and its `story`. */
export async function simulate(product, seed, { showsOutputs = false } = {}) {
  const world = new World(seed);
  const site = new Site(product, world, seed);
  const truth = new Truth(world, site.machine);
  const claims = new Map();
  const outcome = { seed, story: world.story, findable: [] };

  function judge(job) {
    world.story.push(...runsText(job, site.machine));
    if (job.isKilled) return;
    if (showsOutputs) world.story.push(JSON.stringify({ result: job.result, plan: job.plan }, null, 2));
    const made = [...claimsOf(job, truth, world), ...lossClaims(job, truth, world), ...correctionClaims(job, world)];
    for (const { scripts, ...claim } of [...made, exitClaim(job)]) {
      const text = `${claim.kind} ${claim.says} of ${claim.about}`.replace("  ", " ");
      const isFlaky = scripts.some(({ bug }) => bug.odds < 1);
      claims.set(`${text} ${Boolean(claim.falseBecause)}`, { ...claim, text, isFlaky });
      if (claim.falseBecause) world.story.push(`    FALSE${isFlaky ? " (flaky)" : ""}: ${text}: ${claim.falseBecause}`);
      else if (claim.kind !== "exit status") world.story.push(`    true: ${text}`);
    }
    if (job.isFinal) outcome.findable = findable(job, made, world);
    for (const { kind, about, isNamed } of job.isFinal ? outcome.findable : [])
      if (!isNamed) world.story.push(`    SILENT: ${kind} of ${about}`);
    publish(job, world, site.machine.now);
  }

  try {
    const random = randomFor(seed, "jobs");
    const jobs = new Jobs(site, random, judge);
    const times = Array.from({ length: random.whole(2, 5) }, () => random.between(0.5, 1.05));
    for (const time of times.sort((a, b) => a - b)) {
      world.advanceTo(time);
      await jobs.runAny();
      // Workflows often run one after the other on the same commit, each with a build of its own.
      if (random.chance(0.2)) await jobs.backlog();
    }
    world.advanceTo(1);
    await (random.chance(SETTLED_SHARE) ? jobs.settle() : jobs.backlog());
  } catch (cause) {
    throw new Error(`The world of seed ${seed} could not be run:\n${world.story.join("\n")}`, { cause });
  } finally {
    await site.close();
  }
  return { ...outcome, claims: [...claims.values()], builds: site.machine.builds };
}
