import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { buildDemoRepository } from "../../fixtures/demo/build-repository.js";
import { runCommandLine } from "../../src/commands/program.js";
import { startGitHub } from "./github/index.js";
import { scratchFolder, writeFiles } from "./scratch.js";
import { LATELY, day } from "./threads.js";

export const DEMO = fileURLToPath(new URL("../../fixtures/demo", import.meta.url));
export const NO_WAITS = { SOLVERBOT_SECOND_MS: "0" };

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
export const demoThreads = () => readdirSync(join(DEMO, "issues")).map((name) => readJson(join(DEMO, "issues", name)));
/** The demo, with the report that lacks information opened lately. */
export const liveDemoThreads = () =>
  demoThreads().map(({ issue, events }) => ({
    issue: issue.number === 15 ? { ...issue, created_at: day(LATELY), updated_at: day(LATELY) } : issue,
    events,
  }));
export const demoRepository = () => buildDemoRepository(join(scratchFolder(), "solver.git"));

/** Runs a command line in this process. */
export async function solverbot(args, env = {}) {
  const run = { stdout: "", progress: [], warnings: [], errors: [] };
  const exitCode = await runCommandLine(args.map(String), {
    env: { PATH: process.env.PATH, ...NO_WAITS, ...env },
    progress: (line) => run.progress.push(line),
    warn: (line) => run.warnings.push(line),
    fail: (line) => void run.errors.push(line),
    deliver: (result) => void Object.assign(run, result),
  });
  return { ...run, exitCode };
}

/** Runs a job, and reads the files that it left in `out`. */
export async function job(args, out, env) {
  const run = await solverbot([...args, "--out", out], env);
  if (!existsSync(join(out, "plan.json"))) return run;
  const [result, plan] = ["result.json", "plan.json"].map((name) => readJson(join(out, name)));
  return { ...run, result, plan, report: readFileSync(join(out, "report.md"), "utf8") };
}

function withRows(run) {
  return {
    ...run,
    row: (number) => run.result.issues.find((issue) => issue.number === number),
    comments: run.plan?.writes.filter(({ kind }) => kind === "comment"),
  };
}

/** A folder with a state file and a config, in which `backlog` can be run again and again on a fixture. */
export function fixtureProject(threads, config = "") {
  const folder = scratchFolder({ "solverbot.yml": config, "issues/.keep": "" });
  const put = (...records) =>
    writeFiles(
      folder,
      Object.fromEntries(records.map((record) => [`issues/${record.issue.number}.json`, JSON.stringify(record)])),
    );
  put(...threads);
  const settings = ["--db", join(folder, "state.db"), "--config", join(folder, "solverbot.yml")];
  const backlog = async (...flags) =>
    withRows(await job(["backlog", "--fixture", folder, ...settings, ...flags], join(folder, "out")));
  return { folder, put, backlog };
}

/** A loopback GitHub, with `backlog` and `publish` pointed at it. */
export async function liveProject({ config = "", ...options } = {}) {
  const github = await startGitHub(options);
  onTestFinished(() => github.close());
  const folder = scratchFolder({ "solverbot.yml": config });
  const [db, out] = [join(folder, "state.db"), join(folder, "out")];
  const planPath = join(out, "plan.json");
  const settings = ["--repo", "example/solver", "--db", db, "--config", join(folder, "solverbot.yml")];
  const env = { ...github.env };
  return {
    github,
    folder,
    db,
    planPath,
    env,
    backlog: async (...flags) => withRows(await job(["backlog", ...settings, ...flags], out, env)),
    publish: (...flags) => solverbot(["publish", planPath, ...settings, ...flags], env),
    ourComments: () =>
      github.issues.flatMap(({ number }) =>
        github
          .commentsOn(number)
          .flatMap(({ body, user }) => (user?.login.startsWith("github-actions") ? { number, body } : [])),
      ),
  };
}
