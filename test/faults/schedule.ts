// One seeded bad day: some runs of `backlog` and `publish` under faults, then healthy ones.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { Random } from "../../src/generate/random.js";
import { faults } from "../support/github/index.js";
import { PROJECT } from "../support/runner/index.js";
import { NO_WAITS, liveDemoThreads, liveProject, readJson } from "../support/solverbot.js";
import { LATELY, restThread } from "../support/threads.js";

const BATCH = 6;
const THREADS = [
  ...liveDemoThreads(),
  ...[21, 22, 23].map((number) => restThread({ number, title: `Crash number ${number}`, user: null, opened: LATELY })),
];
// Each of these gets a comment, and no other issue's flag depends on it.
const MISHAPS = [(github) => github.lock(21), (github) => github.transferIssue(22), (github) => github.deleteIssue(23)];

export const NETWORK_FAULTS = [
  () => faults.badGateway(),
  () => ({ status: 504, body: { message: "We couldn't respond to your request in time." } }),
  () => faults.dropConnection(),
  () => faults.secondaryLimit(),
  ({ query }) => faults.secondaryLimit({ status: query ? 200 : 429, retryAfter: null }),
  ({ query }) => ({
    status: query ? 200 : 403,
    headers: { "x-ratelimit-remaining": "0", "x-ratelimit-reset": String(Math.floor(Date.now() / 1000) + 3000) },
    body: query
      ? { errors: [{ type: "RATE_LIMITED", message: "API rate limit exceeded" }] }
      : { message: "API rate limit exceeded" },
  }),
  ({ query }) => (query ? faults.graphqlError() : faults.badGateway()),
  ({ query }) =>
    query ? faults.graphqlError({ data: { repository: { issues: { nodes: [null] }, i11: null } } }) : undefined,
  // The write takes effect, and is reported as failed.
  (request, proceed) => (proceed(), request.isWrite ? faults.badGateway() : faults.dropConnection()),
];

export const STATE_FAULTS = [
  ({ db }) => rmSync(db, { force: true }),
  ({ db }) => existsSync(`${db}.old`) && (rmSync(`${db}-journal`, { force: true }), copyFileSync(`${db}.old`, db)),
  ({ db }) => existsSync(db) && writeFileSync(db, readFileSync(db).subarray(0, 9000)),
  ({ db }) => writeFileSync(db, "this is no database, whatever its name may say"),
];

/** Runs a command as a process, so that it can be killed or denied disk space. */
export async function runAsProcess(project, args, { killAtRequest, killAfterMs, isDiskFull }) {
  const argv = [
    join(PROJECT, "dist/cli.js"),
    ...args,
    "--repo",
    "example/solver",
    "--db",
    project.db,
    "--config",
    join(project.folder, "solverbot.yml"),
  ];
  const limit = isDiskFull ? "ulimit -f 2;" : "";
  const child = spawn("bash", ["-c", `${limit} exec "$0" "$@"`, process.execPath, ...argv], {
    env: { ...project.env, ...NO_WAITS },
    stdio: "ignore",
  });
  let requests = 0;
  let timer;
  const stop = project.github.intercept((request, proceed) => {
    if (++requests !== killAtRequest) return undefined;
    if (killAfterMs > 0) return void (timer = setTimeout(() => child.kill("SIGKILL"), killAfterMs));
    proceed();
    child.kill("SIGKILL");
    return faults.dropConnection();
  });
  const [exitCode] = await once(child, "close");
  clearTimeout(timer);
  stop();
  return { exitCode };
}

const digestOf = (body) => /^<!-- solverbot:v1 report backlog (\w+)/.exec(body)?.[1];
const reportsOn = ({ github }) => [...github.discussions, ...github.issues].filter(({ body }) => digestOf(body ?? ""));
const pointsMade = (project) =>
  project
    .ourComments()
    .map(({ number, body }) => `${number} ${/comment (\w+)/.exec(body)[1]}`)
    .sort();
const withoutMishaps = (points) => points.filter((point) => parseInt(point) <= 20);

function expectPublished(project) {
  const { writes } = readJson(project.planPath);
  expect(reportsOn(project).map(({ body }) => digestOf(body))).toContain(writes[0].digest);
  expect(pointsMade(project)).toEqual(
    expect.arrayContaining(withoutMishaps(writes.slice(1).map(({ issue, point }) => `${issue} ${point}`))),
  );
}

async function faultyRun(project, random, mishaps) {
  const { github, db, planPath } = project;
  if (random.chance(0.35)) random.pick(STATE_FAULTS)(project);
  else if (existsSync(db) && !existsSync(`${db}-journal`)) copyFileSync(db, `${db}.old`);
  const rate = random.pick([0, 0.1, 0.3, 0.7]);
  const mend = github.intercept((request, proceed) => {
    if (random.chance(0.05)) mishaps.pop()?.(github);
    return random.chance(rate) ? random.pick(NETWORK_FAULTS)(request, proceed) : undefined;
  });

  const perform = async (args, inProcess) => {
    const way = random.pick(["plain", "plain", "plain", "plain", "twice", "twice", "killed", "full disk"]);
    if (way === "killed")
      return [
        await runAsProcess(project, args, {
          killAtRequest: random.between(1, 8),
          killAfterMs: random.pick([0, 0, 10, 60, 200]),
        }),
      ];
    if (way === "full disk") return [await runAsProcess(project, args, { isDiskFull: true })];
    return Promise.all(way === "twice" ? [inProcess(), inProcess()] : [inProcess()]);
  };
  const succeeded = (runs) => runs.some(({ exitCode }) => exitCode === 0);
  const expectKnownCause = (runs) =>
    expect(runs.flatMap(({ errors = [] }) => errors).join()).not.toContain("Internal error");

  const examining = await perform(["backlog", "--batch", String(BATCH), "--out", join(planPath, "..")], () =>
    project.backlog("--batch", BATCH),
  );
  expectKnownCause(examining);
  if (succeeded(examining)) {
    const { coverage, notes } = readJson(join(planPath, "../result.json"));
    const skipped = notes.filter((note) => /^Issue \d+ was skipped/.test(note));
    expect(coverage.open + skipped.length).toBeGreaterThanOrEqual(THREADS.length - 2);
    const publishing = await perform(["publish", planPath], project.publish);
    expectKnownCause(publishing);
    if (succeeded(publishing)) expectPublished(project);
  }
  mend();
}

/** Healthy runs, until every issue has had its turn. */
async function settled(project) {
  let run;
  for (let turn = 0; turn < Math.ceil(THREADS.length / BATCH); turn++) {
    run = await project.backlog("--batch", BATCH);
    expect([run.exitCode, (await project.publish()).exitCode]).toEqual([0, 0]);
    if (run.result.coverage.covered === run.result.coverage.open) break;
  }
  return {
    uncovered: run.result.coverage.open - run.result.coverage.covered,
    flags: run.result.flags.map(({ number, point }) => `${number} ${point}`).sort(),
    comments: withoutMishaps(pointsMade(project)),
    openReports: reportsOn(project)
      .filter(({ closed }) => !closed)
      .map(({ body }) => digestOf(body)),
  };
}

let withoutFaults;

async function faultlessOutcome() {
  const project = await liveProject({ threads: THREADS });
  for (const mishap of MISHAPS) mishap(project.github);
  return settled(project);
}

export async function runSchedule(seed) {
  const random = new Random(seed);
  const project = await liveProject({ threads: THREADS, hasDiscussions: random.chance(0.75) });
  const mishaps = random.shuffled(MISHAPS);
  for (let round = random.between(1, 3); round > 0; round--) await faultyRun(project, random, mishaps);
  for (const mishap of mishaps) mishap(project.github);

  withoutFaults ??= await faultlessOutcome();
  expect(withoutFaults).toMatchObject({ uncovered: 0, comments: expect.arrayContaining(["14 duplicate", "15 info"]) });
  expect(await settled(project)).toEqual(withoutFaults);

  // From the log of requests, since a deleted issue takes its comments with it and a report can be rewritten.
  const landed = project.github.requests.filter(({ isWrite, tookEffect }) => isWrite && tookEffect);
  const posts = landed.flatMap(({ method, path, body, query, variables }) => {
    if (query) return query.includes("createDiscussion") ? `report ${digestOf(variables.input.body)}` : [];
    return method === "POST" ? `${path} ${path.endsWith("/comments") ? body.body.split("\n")[0] : ""}` : [];
  });
  expect(posts.length).toBeGreaterThan(2);
  expect(posts).toEqual([...new Set(posts)]);
}
