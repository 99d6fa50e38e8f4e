import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { stringify } from "yaml";
import { scratchRepository } from "../git.js";
import { startGitHub } from "../github/index.js";
import { scratchFolder } from "../scratch.js";
import { restThread } from "../threads.js";
import { createCache, runAction, runWorkflow } from "./index.js";

async function loopback() {
  const github = await startGitHub({ threads: [restThread()] });
  onTestFinished(() => github.close());
  return github;
}

const ON = { schedule: [], issues: null, workflow_dispatch: { inputs: { all: { type: "boolean", default: false } } } };

async function runJobs(jobs, options = {}) {
  const folder = scratchFolder({ "w.yml": stringify({ on: ON, env: { LEVEL: "workflow" }, jobs }) });
  return runWorkflow(join(folder, "w.yml"), { ...options, github: options.github ?? (await loopback()) });
}

const runSteps = async (steps, options) => (await runJobs({ only: { steps } }, options)).jobs.only;
const conclusions = ({ steps }) => steps.map(({ conclusion }) => conclusion);
const results = ({ jobs }) => Object.values(jobs).map(({ result }) => result);

/** A script that comments with the token in TOKEN, and prints the status. */
const POST = `node -e 'fetch(process.env.GITHUB_API_URL + "/repos/" + process.env.GITHUB_REPOSITORY + "/issues/1/comments",
  { method: "POST", body: JSON.stringify({ body: "Hi" }), headers: { authorization: "token " + process.env.TOKEN } })
  .then(({ status }) => console.log(status))'`;
const postStep = { run: POST, env: { TOKEN: "${{ github.token }}" } };

describe("steps", () => {
  test("pass on outputs, variables, paths and summaries", async () => {
    const job = await runSteps([
      {
        id: "first",
        run: `mkdir bin; printf '#!/bin/sh\\necho tool' > bin/tool; chmod +x bin/tool; echo "$PWD/bin" >> "$GITHUB_PATH"
          printf 'text<<END\\na=1\\nb\\nEND\\n' >> "$GITHUB_OUTPUT"; echo LATER=yes >> "$GITHUB_ENV"; echo Done >> "$GITHUB_STEP_SUMMARY"`,
      },
      {
        "working-directory": "bin",
        env: { TEXT: "${{ steps.first.outputs.text }}" },
        run: `echo "$(tool) $TEXT $LATER $LEVEL \${PWD##*/} \${GITHUB_TOKEN:-none} \${{ format('{0}}}', 1) }}"`,
      },
      { run: "echo ${{ hashFiles('**/tool') != '' }} ${{ hashFiles('*.none') == '' }}" },
    ]);
    expect(job).toMatchObject({ log: "tool a=1\nb yes workflow bin none 1}\ntrue true\n", summary: "Done\n" });
  });

  test("follow the status of those before", async () => {
    const job = await runSteps([
      { id: "excused", run: "false | true", "continue-on-error": true },
      { if: "steps.excused.outcome == 'failure'", run: "false; true" },
      { if: "${{ 'always()' }}", run: "true" },
      { if: "failure()", run: "true" },
      { if: "cancelled()", run: "true" },
      { if: "${{ always() }}", run: "true" },
    ]);
    expect(conclusions(job)).toEqual(["success", "failure", "skipped", "success", "skipped", "success"]);
    expect(job.result).toBe("failure");
  });

  test("can be cancelled", async () => {
    const github = await loopback();
    const cancellation = new AbortController();
    github.intercept(() => cancellation.abort());
    const steps = [{ ...postStep, run: `${POST}; sleep 600` }, { run: "true" }, { if: "cancelled()", run: "true" }];
    const job = await runSteps(steps, { github, signal: cancellation.signal });
    expect([job.result, ...conclusions(job)]).toEqual(["cancelled", "cancelled", "skipped", "success"]);
  });

  test("issue commands, except while these are stopped", async () => {
    const lines = [
      " ::warning file=a%2Cb::x%0Ay",
      "::stop-commands::pause",
      "::error::no",
      "::pause::",
      "see ##[error]old",
      "::other::",
    ];
    const job = await runSteps([{ env: { TEXT: lines.join("\n") }, run: 'echo "$TEXT"' }]);
    expect(job.commands).toEqual([
      { name: "warning", properties: { file: "a,b" }, message: "x\ny" },
      { name: "error", properties: {}, message: "old" },
    ]);
    expect(job.log).toBe("::error::no\n::other::\n");
  });

  test("only pretend to install", async () => {
    const job = await runSteps([{ run: "npm ci 'a b' ''; sudo touch made; test ! -e made" }]);
    expect(job).toMatchObject({
      result: "success",
      calls: [
        ["npm", "ci", "a b", ""],
        ["sudo", "touch", "made"],
      ],
    });
  });

  test.each([
    [{ uses: "example/unknown@v1" }, "no stand-in"],
    [{ uses: "actions/cache@v6", with: { keys: "a" } }, "no input keys"],
    [{ run: "echo ${{ nothing.here }}" }, "nothing"],
  ])("%j is an error of the test", async (step, message) => {
    await expect(runSteps([step])).rejects.toThrow(message);
  });
});

describe("jobs", () => {
  test("run after their needs, in a fresh workspace, with their own permissions", async () => {
    const run = await runJobs({
      second: {
        needs: "first",
        permissions: { issues: "write" },
        steps: [{ run: "ls; echo ${{ needs.first.outputs.word }}" }, postStep],
      },
      first: {
        permissions: { issues: "read" },
        outputs: { word: "${{ steps.say.outputs.word }}" },
        steps: [{ id: "say", run: 'touch left; echo word=passed >> "$GITHUB_OUTPUT"' }, postStep],
      },
    });
    expect(run.log).toBe("403\npassed\n201\n");
  });

  test("are skipped after a failure unless they ask otherwise", async () => {
    const steps = [{ run: "true" }];
    const run = await runJobs({
      a: { steps: [{ run: "false" }] },
      b: { needs: "a", steps },
      c: { needs: "b", if: "failure()", steps },
    });
    expect([run.result, ...results(run)]).toEqual(["failure", "failure", "skipped", "success"]);
  });

  test("run once for each row of a matrix", async () => {
    const matrix = {
      n: "${{ fromJSON('[1, 2, 3]') }}",
      exclude: [{ n: 2 }],
      include: [{ n: 3, extra: "x" }, { n: 4 }],
    };
    const steps = [{ run: "echo ${{ matrix.n }}${{ matrix.extra }}" }];
    expect((await runJobs({ a: { strategy: { matrix }, steps } })).log).toBe("1\n3x\n4\n");
  });

  test("get inputs from a dispatch, and none from a schedule", async () => {
    const logs = [];
    for (const options of [{}, { inputs: { all: true } }, { event: "schedule" }]) {
      logs.push((await runSteps([{ run: "echo ${{ toJSON(inputs.all) }}" }], options)).log);
    }
    expect(logs).toEqual(["false\n", "true\n", "null\n"]);
    await expect(runSteps([], { event: "push" })).rejects.toThrow("does not run on push");
  });
});

describe("a composite action", () => {
  const actionWith = (step) =>
    scratchFolder({
      "own.txt": "own file",
      "action.yml": stringify({
        inputs: { word: { default: "${{ github.repository }}" }, absent: {} },
        outputs: { said: { value: "${{ steps.say.outputs.said }}" } },
        runs: { using: "composite", steps: [{ id: "say", shell: "bash", ...step }] },
      }),
    });

  test("gets its inputs only through expressions, and gives outputs even when it fails", async () => {
    const actionPath = actionWith({
      env: { WORD: "${{ inputs.word }}" },
      run: 'echo "said=$WORD|${{ inputs.absent }}|$INPUT_WORD|$(cat ${{ github.action_path }}/own.txt)" >> "$GITHUB_OUTPUT"; exit 3',
    });
    const github = await loopback();
    expect(await runAction({ github, actionPath })).toMatchObject({
      result: "failure",
      outputs: { said: "example/solver|||own file" },
      steps: [{ exitCode: 3 }],
    });
    expect((await runAction({ github, actionPath, inputs: { word: "${{ 1 }}" } })).outputs.said).toBe(
      "${{ 1 }}|||own file",
    );
    await expect(runAction({ github, actionPath, inputs: { other: "" } })).rejects.toThrow("no input other");
  });

  test("has no secrets", async () => {
    const actionPath = actionWith({ run: "echo ${{ secrets.GITHUB_TOKEN }}" });
    await expect(runAction({ github: await loopback(), actionPath })).rejects.toThrow("secrets");
  });
});

describe("stand-ins", () => {
  test.each([
    [{}, "1 0 .github/a src/b"],
    [{ "fetch-depth": 0 }, "2 1 .github/a src/b"],
    [{ "sparse-checkout": ".github" }, "1 0 .github/a"],
  ])("checkout with %j", async (inputs, expected) => {
    const source = scratchRepository();
    source.commit("First", { ".github/a": "a" });
    source.git("tag", "v1");
    source.commit("Second", { "src/b": "b" });
    const show = "echo $(git rev-list --count HEAD) $(git tag | wc -l) $(find .github/ * -type f 2>/dev/null)";
    const job = await runSteps([{ uses: "actions/checkout@v7", with: inputs }, { run: show }], {
      repository: source.folder,
    });
    expect(job.log).toBe(`${expected}\n`);
  });

  test("a cache is immutable, and a prefix restores its newest entry", async () => {
    const cache = createCache();
    const visit = async (key, { last = "true", folder = "state", event } = {}) => {
      const path = `\${{ runner.temp }}/${folder}`;
      const restore = { uses: "actions/cache@v6", with: { path, key, "restore-keys": "k-" } };
      const append = { run: `mkdir -p ${path}; echo -n "${key} " >> ${path}/log; cat ${path}/log; ${last}` };
      return (await runSteps([restore, append], { cache, event })).steps[1].log.split("\n")[0];
    };
    expect(await visit("k-1")).toBe("k-1 ");
    expect(await visit("k-2")).toBe("k-1 k-2 ");
    expect(await visit("k-1")).toBe("k-1 k-1 ");
    await visit("k-3", { last: "false" });
    await visit("k-4", { event: "issues" });
    expect(await visit("k-5", { folder: "other" })).toBe("k-5 ");
    expect(await visit("k-6")).toBe("k-1 k-2 k-6 ");
    cache.clear();
    expect(await visit("k-7")).toBe("k-7 ");
  });

  test.each([
    ["write", ["true", 2]],
    ["read", ["true", 1]],
    ["write-only", [undefined, 2]],
    ["none", [undefined, 1]],
  ])("cache-mode: %s decides what a job restores and saves", async (mode, expected) => {
    const cache = createCache();
    const save = (key) => [{ run: "touch a" }, { uses: "actions/cache/save@v6", with: { path: "a", key } }];
    await runSteps(save("old"), { cache });
    const steps = [{ uses: "actions/cache/restore@v6", with: { path: "a", key: "old" } }, ...save("new")];
    const { jobs } = await runJobs({ only: { "cache-mode": mode, steps } }, { cache, event: "issues" });
    expect([jobs.only.steps[0].outputs["cache-hit"], cache.entries.length]).toEqual(expected);
  });

  test("a called workflow gets what its caller passes, and no more than it grants", async () => {
    const on = { workflow_call: { inputs: { all: { type: "boolean" } }, secrets: { A: {} } } };
    const steps = [{ run: "echo ${{ inputs.all }} ${{ secrets.A }} ${{ secrets.B }} $LEVEL" }];
    const inner = { "cache-mode": "write", permissions: { issues: "write" }, steps };
    const actionPath = scratchFolder({ ".github/workflows/a.yml": stringify({ on, jobs: { inner } }) });
    const caller = { uses: "OWNER/solverbot/.github/workflows/a.yml@main", permissions: inner.permissions };
    const call = (more) => runJobs({ outer: { ...caller, ...more } }, { actionPath, secrets: { A: "a", B: "b" } });
    expect((await call({ secrets: { A: "${{ secrets.A }}" } })).jobs.inner.log).toBe("false a\n");
    await expect(call({ permissions: { issues: "read" } })).rejects.toThrow("not accessible");
    await expect(call({ "cache-mode": "read" })).rejects.toThrow("asks for more");
    await expect(call({ with: { all: "" } })).rejects.toThrow("must be a boolean");
  });

  test("an artifact carries files between jobs, but not hidden ones", async () => {
    const upload = (name, path, more) => ({ uses: "actions/upload-artifact@v7", with: { name, path, ...more } });
    const download = (name) => ({ uses: "actions/download-artifact@v8", with: { name, path: "in" } });
    const run = await runJobs({
      make: {
        steps: [
          { run: "mkdir -p out/deep .out; echo a > out/deep/a; touch out/.b .out/c" },
          upload("plain", "out"),
          upload("single", "out/deep/a"),
          upload("hidden", ".out"),
          upload("asked", ".out", { "include-hidden-files": true }),
        ],
      },
      use: { needs: "make", steps: [download("plain"), { run: "cat in/deep/a" }, download("hidden")] },
    });
    expect(run.artifacts).toEqual({ plain: { "deep/a": "a\n" }, single: { a: "a\n" }, asked: { c: "" } });
    expect(conclusions(run.jobs.use)).toEqual(["success", "success", "failure"]);
  });
});
