// Each workflow as release 0.2 copied it, then today's caller, and then that again with each step failing in turn.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Database } from "../../src/store/database.js";
import { lacksToolchain } from "../support/c-project.js";
import { payloadOf } from "../support/events.js";
import { crash } from "../support/reports.js";
import { createReplay } from "../support/runner/index.js";
import { scratchFolder } from "../support/scratch.js";
import { LATELY, restThread } from "../support/threads.js";
import { lacksSandbox } from "../support/tools.js";
import { NAMES, pullRequest, solverRepository } from "./support.js";

const HEIRLOOM = "what an earlier run remembered";
const SCHEDULE = { event: "schedule" };
const command = (github) => ({
  event: "issue_comment",
  payload: payloadOf(github, 5, { comment: github.comment(5, "/solverbot rerun", { login: "maintainer" }) }),
});

// `work` is the command that a green run must have made. `before` leaves the state that a run only reads.
const SCENARIOS = {
  backlog: { work: "backlog", states: ["backlog"] },
  benchmark: { work: "benchmark", states: ["benchmark"] },
  bisect: { work: "merge", states: ["bisect-1", "bisect-2", "bisect-3", "bisect-4"], isSilent: true },
  fuzz: { work: "fuzz", states: ["fuzz"], trigger: () => ({ inputs: { seconds: "12" } }) },
  respond: { work: "respond", states: [], before: "backlog", trigger: command },
  sanitizers: { work: "sanitize", states: ["sanitize"] },
  "static-analysis": { work: "merge", states: ["analyze-1", "analyze-2", "analyze-3", "analyze-4"] },
  "verify-pr on a push": { work: "verify", states: ["verify"], trigger: () => ({ event: "push" }), isSilent: true },
  "verify-pr on a pull request": { work: "verify", states: [], before: "verify-pr", trigger: () => pullRequest(9) },
};

async function leaveHeirloom(file) {
  const path = join(scratchFolder(), "state.db");
  writeFileSync(path, file.content);
  const db = await Database.open(path);
  await db.script(`CREATE TABLE heirloom AS SELECT '${HEIRLOOM}' AS text`);
  await db.close();
  file.content = readFileSync(path);
}

const statesIn = ({ artifacts }) => Object.entries(artifacts).filter(([name]) => name.startsWith("solverbot-state-"));
const hasRun = ({ leaves }, name) =>
  leaves.some(({ inputs, record }) => inputs.command === name && !inputs.acknowledge && record.outcome === "success");
/** The one thing that a workflow may do without. */
const isSecondBuild = (place, name) => name !== "fuzz" && place.includes("/coverage/");
/** The shards are alike. */
const isLaterShard = (place) => /^\w+-[234]\//.test(place);

it("has a scenario for each caller", () => {
  expect([...new Set(Object.keys(SCENARIOS).map((title) => title.split(" ")[0]))]).toEqual(NAMES);
});

describe.skipIf(lacksToolchain() || lacksSandbox())(
  "takes over from its copy, and then fails closed at each step:",
  () => {
    it.each(Object.entries(SCENARIOS))(
      "%s",
      async (title, { work, states, before, trigger = () => SCHEDULE, isSilent }) => {
        const [name] = title.split(" ");
        const threads = [crash(5, "boom", { opened: LATELY }), restThread({ number: 9, pull_request: {} })];
        const { github, project, cache, run, runCopied, hasEscaped } = await solverRepository(threads);
        project.git("tag", "v1.0");
        project.commit("Explain it", {
          "solver.c": `${readFileSync(join(project.source, "solver.c"))}/* The end. */\n`,
        });

        const copied = await runCopied(name, trigger(github));
        expect([copied.result, hasRun(copied, work)], copied.log).toEqual(["success", true]);
        const cached = cache.entries.flatMap(({ files }) => files.filter(({ path }) => path.endsWith("state.db")));
        for (const file of cached) await leaveHeirloom(file);
        const first = await run(
          before ?? name,
          before ? { event: before === name ? "push" : "schedule" } : trigger(github),
        );
        expect(first.result, first.log).toBe("success");
        expect(cached).toHaveLength(states.length);
        if (!before)
          expect(statesIn(first).map(([, files]) => files["state.db"].includes(HEIRLOOM))).toEqual(
            states.map(() => true),
          );

        const replay = createReplay();
        const event = trigger(github);
        const earlier = github.runs.length;
        function runFailingAt(place) {
          github.runs.splice(earlier);
          cache.clear();
          return run(name, { ...event, replay, failsAt: (leaf) => leaf.place === place });
        }
        const whole = await runFailingAt(null);
        expect([whole.result, statesIn(whole).length], whole.log).toEqual(["success", states.length]);
        const places = whole.leaves.map(({ place }) => place).filter((place) => !isLaterShard(place));
        expect(places.length).toBeGreaterThan(12);

        for (const place of [null, ...places]) {
          const trial = await runFailingAt(place);
          const about = `failing at ${place}\n${trial.log}`;
          expect(trial.result, about).toBe(place === null || isSecondBuild(place, name) ? "success" : "failure");
          if (trial.result === "success")
            expect([hasRun(trial, work), hasRun(trial, "publish")], about).toEqual([true, !isSilent]);
          for (const [, files] of statesIn(trial)) expect(files["state.db"].includes(HEIRLOOM), about).toBe(true);
          if (trial.artifacts["solverbot-history"])
            expect(JSON.parse(trial.artifacts["solverbot-history"]["history.json"]).runs, about).not.toEqual([]);
          // A job that lacks its tools or its state does nothing more.
          const [, job] = /^([\w-]+)\/(?:0|state)\//.exec(place) ?? [];
          const later = trial.leaves.slice(trial.leaves.findIndex((leaf) => leaf.place === place) + 1);
          if (job)
            expect(
              later
                .map((leaf) => leaf.place)
                .filter((one) => one.startsWith(`${job}/`) && !/^\w+\/0\/(?:download|unpack|5)/.test(one)),
              about,
            ).toEqual([]);
          expect(hasEscaped(), about).toBe(false);
        }
      },
      600_000,
    );
  },
);
