// Records what a release leaves behind, for test/promises/. It needs z3 and the C toolchain.
// Usage: node scripts/record-release.js VERSION BUILT_CHECKOUT_OF_THE_RELEASE
import assert from "node:assert";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync, inflateSync } from "node:zlib";
import { parse } from "yaml";
import {
  LATER,
  QUERIES,
  RECORDED_AT,
  REPO,
  flagsIn,
  namesOf,
  releaseNamed,
  runsIn,
  withDatabase,
} from "../test/promises/release.js";
import { startGitHub } from "../test/support/github/index.js";

const release = releaseNamed(process.argv[2]);
const checkout = resolve(process.argv[3]);
const released = (name) => readFileSync(join(checkout, name), "utf8");
const { runCommandLine } = await import(pathToFileURL(join(checkout, "dist/commands/program.js")).href);
const work = mkdtempSync(join(tmpdir(), "solverbot-record-"));

async function solverbot(args, env) {
  const run = { errors: [] };
  const exitCode = await runCommandLine(args.map(String), {
    env: { PATH: process.env.PATH, SOLVERBOT_SECOND_MS: "0", ...env },
    progress: () => undefined,
    warn: console.warn,
    fail: (line) => void run.errors.push(line),
    deliver: (result) => void Object.assign(run, result),
  });
  assert(exitCode <= 1, `${args.join(" ")}: ${run.errors.join()}`);
  return run;
}

function runsUnder(name) {
  mkdirSync(join(work, name));
  return runsIn(join(work, name), solverbot, release);
}

const neutral = (text) => text.replaceAll(join(work, "first"), "/home/runner/solver");

function save(name, value) {
  const text = neutral(typeof value === "string" ? value : `${JSON.stringify(value, null, 2)}\n`);
  mkdirSync(dirname(release.path(name)), { recursive: true });
  writeFileSync(release.path(name), text);
}

function literal(value) {
  if (typeof value === "string") return `'${value.replaceAll("'", "''")}'`;
  if (!Buffer.isBuffer(value)) return String(value ?? "NULL");
  // Every blob is deflated, so a path in it would hide from a search. Latin-1 keeps the bytes of one that is not text.
  const content = Buffer.from(neutral(inflateSync(value).toString("latin1")), "latin1");
  return `X'${deflateSync(content).toString("hex")}'`;
}

async function dump({ all }) {
  const [{ user_version }] = await all("PRAGMA user_version");
  const lines = [`PRAGMA user_version = ${user_version};`, "BEGIN;"];
  for (const { type, name, sql } of await all("SELECT * FROM sqlite_schema WHERE name NOT LIKE 'sqlite%'")) {
    lines.push(`${sql};`);
    if (type !== "table") continue;
    const rows = await all(`SELECT * FROM ${name} ORDER BY rowid`);
    assert(rows.length > 0, `${name} is empty`);
    for (const row of rows) lines.push(`INSERT INTO ${name} VALUES (${Object.values(row).map(literal).join(", ")});`);
  }
  return [...lines, "COMMIT;", ""].join("\n");
}

function keysOf({ properties = {}, items }, path = "") {
  if (items) return keysOf(items, `${path}[]`);
  return Object.entries(properties).flatMap(([key, node]) => {
    const name = path ? `${path}.${key}` : key;
    return [name, ...keysOf(node, name)];
  });
}

const thread = (number, title, body) => ({
  issue: { number, title, body, state: "open", user: { login: "reporter" }, created_at: "2025-04-01T00:00:00Z" },
  events: [],
});
const LIED = "(declare-const lied Int)\n(assert (> lied 1))\n(check-sat)\n";
const DIVIDES = "(declare-const v (_ BitVec 4))\n(assert (= (bvudiv v v) v))\n(check-sat)\n";
const threads = [
  ...readdirSync(join(checkout, "fixtures/demo/issues"))
    .map((name) => JSON.parse(released(`fixtures/demo/issues/${name}`)))
    // Its reproducer would use up its time limit in every test.
    .filter(({ issue }) => issue.number !== 17),
  thread(21, "Unsound", `This should be sat.\n\`\`\`\n$ cat a.smt2\n${LIED}$ solver a.smt2\nunsat\n\`\`\`\n`),
  thread(22, "Crash on a division", "It crashes on [this](https://github.com/user-attachments/files/1/a.smt2.txt)."),
];

/** Bisects and fuzzes the toy solver. */
async function recordToy(runs) {
  const toy = runs.toy();
  const { solver } = (await toy.build("--coverage")).outputs;
  const before = toy.builds();
  const bisected = await toy.backlog("--coverage-solver", solver, "--now", RECORDED_AT);
  const builds = toy.builds() - before;
  const fuzzed = await toy.fuzz(solver, "--seed", 1, "--count", 30);
  save("history.json", readFileSync(join(bisected.out, "history.json"), "utf8"));
  save("corpus.json", readFileSync(join(fuzzed.out, "corpus.json"), "utf8"));
  const changes = bisected.result.issues.map(({ number, reproduction: { verdict, fixedBy, introducedBy } }) => [
    number,
    { verdict, fixedBy, introducedBy },
  ]);
  return { builds, reproductions: Object.fromEntries(changes) };
}

async function recordData() {
  const runs = runsUnder("first");
  const github = await startGitHub({ threads, now: RECORDED_AT });
  const now = ["--now", RECORDED_AT];
  rmSync(release.path("snapshot"), { recursive: true, force: true });
  cpSync((await runs.job(["snapshot", ...REPO], github.env)).out, release.path("snapshot"), { recursive: true });

  const publish = async (name, { plan, out }) => {
    save(`plans/${name}.json`, plan);
    await runs.publish(github, join(out, "plan.json"));
  };
  await publish("backlog", await runs.backlog(github, "--all", ...now));
  // Leaves the cursor in the middle of a lap, and notes the comments that were made.
  await runs.backlog(github, "--batch", 3, ...now);

  // Only this copy of the fixture holds the attachment, so later runs must take it from the state.
  cpSync(release.path("snapshot"), runs.at("snapshot"), { recursive: true });
  mkdirSync(runs.at("snapshot/attachments/1"), { recursive: true });
  writeFileSync(runs.at("snapshot/attachments/1/a.smt2.txt"), DIVIDES);
  await runs.fixture("--solver", runs.solver("buggy"), ...now);

  const checks = {
    sanitize: await runs.check("sanitize"),
    analyze: await runs.check("analyze"),
    fuzz: await runs.fuzz(30),
  };
  await publish("fuzz", checks.fuzz);
  await runs.query("solve, sat");
  const toy = await recordToy(runs);
  save("state.sql", await withDatabase(runs.db, dump));

  const isOurs = ({ user }) => user.login.startsWith("github-actions");
  const post = ({ title, body }) => ({ title, body });
  save("posted.json", {
    comments: github.issues.flatMap(({ number }) =>
      github
        .commentsOn(number)
        .filter(isOurs)
        .map(({ body }) => ({ number, body })),
    ),
    discussions: github.discussions.map(post),
    issues: github.issues.filter(isOurs).map(post),
  });
  await github.close();
  const fingerprints = ({ result }) => result.findings.map(({ fingerprint }) => fingerprint).sort();
  return {
    fingerprints: Object.fromEntries(Object.entries(checks).map(([name, run]) => [name, fingerprints(run)])),
    toy,
  };
}

/** The release's own runs on the recorded data, which today's are held against. */
async function recordRuns() {
  const runs = runsUnder("second");
  await release.restoreState(runs.db);
  const github = await startGitHub({ threads: release.threads(), now: LATER });
  const made = {
    "db runs": await runs.command(["db", "runs", "--json"]),
    "db log": await runs.command(["db", "log", "--json"]),
    "db status": await runs.command(["db", "status", "--json"]),
    "db init": await runs.command(["db", "init", "--json"]),
    backlog: await runs.backlog(github, "--batch", 3, "--now", LATER),
    publish: await runs.publish(github, release.path("plans/backlog.json")),
    "backlog, with a solver": await runs.fixture("--solver", runs.solver("mended"), "--now", LATER),
    sanitize: await runs.check("sanitize"),
    analyze: await runs.check("analyze"),
    merge: await runs.job(["merge", runs.at("out/sanitize"), runs.at("out/analyze")]),
    verify: await runs.check("verify", "--pull-request", 7),
    build: await runs.build(),
    fuzz: await runs.fuzz(1),
    "fuzz, with no state": await runsUnder("third").fuzz(30),
    "benchmark, two builds": await runs.compare(),
    respond: await runsUnder("fourth").respond(21),
    "merge, a history": await runsUnder("fifth").takeIn("history.json", "merge"),
    "restore, a history": await runsUnder("sixth").takeIn("history.json", "restore"),
  };
  const toy = runs.toy();
  made["backlog --bisect"] = await toy.backlog("--now", LATER);
  made.bisect = await toy.bisect();
  made["build --coverage"] = await toy.build("--coverage");
  made["fuzz, guided"] = await toy.fuzz(made["build --coverage"].outputs.solver, "--seed", 2, "--count", 30);
  for (const name of Object.keys(QUERIES)) made[name] = await runs.query(name);
  await github.close();
  return made;
}

async function recordCommands() {
  const commands = {};
  const { stdout } = await solverbot(["--help"]);
  for (const [, names] of stdout.matchAll(/^ {2}([a-z|-]+) \[options\]/gm)) {
    for (const name of names.split("|")) commands[name] = flagsIn((await solverbot([name, "--help"])).stdout);
  }
  return commands;
}

try {
  const expected = await recordData();
  const made = await recordRuns();
  save("expected.json", { ...expected, nextBatch: made.backlog.result.issues.map(({ number }) => number).sort() });
  const { inputs, outputs } = parse(released("action.yml"));
  save("interface.json", {
    commands: await recordCommands(),
    action: { inputs: Object.keys(inputs), outputs: Object.keys(outputs) },
    configKeys: keysOf(JSON.parse(released("solverbot.schema.json"))),
    runs: Object.fromEntries(Object.entries(made).map(([name, run]) => [name, namesOf(run)])),
  });
} finally {
  rmSync(work, { recursive: true, force: true });
}
