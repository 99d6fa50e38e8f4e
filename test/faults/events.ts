// One seeded bad day for `respond`: events that come again and again under faults, and then once more in health.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { Random } from "../../src/generate/random.js";
import { oursOn, payloadOf, respondingProject } from "../support/events.js";
import { SEGFAULT, buggy, crash, shown } from "../support/reports.js";
import { readJson } from "../support/solverbot.js";
import { LATELY } from "../support/threads.js";
import { NETWORK_FAULTS, STATE_FAULTS, runAsProcess } from "./schedule.js";

async function faultyDelivery(project, payload, random) {
  const { github, planPath, eventPath } = project;
  if (random.chance(0.35)) random.pick(STATE_FAULTS)(project);
  const rate = random.pick([0, 0.2, 0.5]);
  const mend = github.intercept((request, proceed) =>
    random.chance(rate) ? random.pick(NETWORK_FAULTS)(request, proceed) : undefined,
  );
  async function succeeds(args, inProcess) {
    const way = random.pick(["plain", "plain", "plain", "twice", "killed", "full disk"]);
    const mishap = {
      killed: { killAtRequest: random.between(1, 4), killAfterMs: 0 },
      "full disk": { isDiskFull: true },
    }[way];
    const runs = await Promise.all(
      mishap ? [runAsProcess(project, args, mishap)] : way === "twice" ? [inProcess(), inProcess()] : [inProcess()],
    );
    expect(runs.flatMap(({ errors = [] }) => errors).join()).not.toContain("Internal error");
    return runs.some(({ exitCode }) => exitCode === 0);
  }
  writeFileSync(eventPath, JSON.stringify(payload));
  const responding = ["respond", "--event", eventPath, "--out", join(planPath, ".."), ...project.flags];
  if (
    (await succeeds(responding, () => project.respond(payload))) &&
    (await succeeds(["publish", planPath], project.publish))
  ) {
    // Green means that the event has its comment.
    const point = payload.comment ? `reply-${payload.comment.id}` : "answer";
    const marked = oursOn(github, 1).filter(({ body }) => body.startsWith(`<!-- solverbot:v1 comment ${point} `));
    expect(marked, JSON.stringify(readJson(planPath))).toHaveLength(1);
  }
  mend();
}

export async function runEvents(seed) {
  const random = new Random(seed);
  const flags = ["--profile", "z3", "--solver", buggy({ boom: SEGFAULT })];
  const project = {
    ...(await respondingProject({ threads: [crash(1, "calm", { opened: LATELY })] }, ...flags)),
    flags,
  };
  const { github } = project;
  const events = [payloadOf(github, 1)];
  await faultyDelivery(project, events[0], random);
  github.editIssue(1, { body: shown("boom", "Segmentation fault") });
  const command = github.comment(1, "/solverbot rerun", { login: "maintainer" });
  events.push(payloadOf(github, 1, { action: "edited" }), payloadOf(github, 1, { comment: command }));
  for (const payload of random.shuffled([...events, events[2]])) await faultyDelivery(project, payload, random);

  for (const payload of events)
    expect(await project.deliver(payload)).toMatchObject({ exitCode: 0, published: { exitCode: 0 } });
  expect(oursOn(github, 1)).toMatchObject(Array(2).fill({ body: expect.stringContaining("This reproduces") }));
  expect(command.votes.length).toBeLessThanOrEqual(1);
}
