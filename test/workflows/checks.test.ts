import { describe, expect, it } from "vitest";
import { lacksToolchain, programs } from "../support/c-project.js";
import { scratchRepository } from "../support/git.js";
import { faults } from "../support/github/index.js";
import { mazeFiles } from "../support/maze.js";
import { restThread } from "../support/threads.js";
import { lacks } from "../support/tools.js";
import { pullRequest, repositoryWith } from "./support.js";

const SOUND =
  "#include <stdlib.h>\nint main(void) {\n  int *p = calloc(1, sizeof *p);\n  int v = *p;\n  free(p);\n  return v;\n}\n";
const BROKEN = SOUND.replace("  int v = *p;\n  free(p);", "  free(p);\n  int v = *p;");

describe.skipIf(lacksToolchain())("the checks' workflows", () => {
  it("sanitizers.yml posts its findings once, even if the first publish fails", async () => {
    const { github, cache, run } = await repositoryWith(programs({ "a.c": BROKEN }));
    const mend = github.intercept(({ isWrite }) => isWrite && faults.badGateway());
    const first = await run("sanitizers", { event: "schedule" });
    expect([first.jobs.sanitize.result, first.jobs.publish.result], first.log).toEqual(["success", "failure"]);
    expect(first.commands).toContainEqual(
      expect.objectContaining({ name: "warning", properties: expect.objectContaining({ file: "a.c", line: "5" }) }),
    );
    expect(first.sarif).toMatchObject([{ runs: [{ results: [{ ruleId: "heap-use-after-free" }] }] }]);
    mend();
    expect((await run("sanitizers")).summary).toContain("No-op: nothing is new");
    const weeks = cache.entries.flatMap(({ key }) => /^solverbot-compiler-sanitize-(.*)/.exec(key)?.[1] ?? []);
    expect(weeks).toEqual(lacks("ccache") ? [] : [expect.stringMatching(/^\d{4}-\d\d$/)]);
    expect(github.discussions).toMatchObject([{ body: expect.stringContaining("heap-use-after-free") }]);
  });

  it("sanitizers.yml shows a hidden finding to code scanning, and to no reader of its artifacts or logs", async () => {
    const config = { ".github/solverbot.yml": "findings: { hideMemorySafety: true }" };
    const { run } = await repositoryWith({ ...programs({ "a.c": BROKEN }), ...config });
    const refused = await run("sanitizers");
    expect([refused.result, refused.artifacts, refused.summary]).toEqual([
      "failure",
      {},
      expect.stringContaining("secret"),
    ]);

    const secrets = { SOLVERBOT_STATE_SECRET: "0123456789abcdef".repeat(4) };
    const { result, log, summary, commands, artifacts, sarif } = await run("sanitizers", { secrets });
    expect(result, log).toBe("success");
    expect(JSON.stringify(sarif)).toContain("use-after-free");
    expect(JSON.stringify([log, summary, commands, artifacts])).not.toContain("use-after-free");
    expect((await run("sanitizers", { secrets })).summary).toContain("1 known");
  });

  it.skipIf(lacks("ccache"))(
    "verify-pr.yml saves no cache for a pull request, and hands an unfinished try to the next",
    async () => {
      const { project, cache, run } = await repositoryWith(programs({ "a.c": SOUND, "b.c": SOUND }));
      project.commit("Break it", { "b.c": "#error" });
      const first = await run("verify-pr", pullRequest(7, "other/solver"));
      expect([first.result, cache.entries, first.jobs.verify.cacheMode]).toEqual(["failure", [], "read"]);
      project.commit("Mend it", { "b.c": SOUND });
      const second = await run("verify-pr", pullRequest(7, "other/solver"));
      expect([second.result, second.log]).toEqual([
        "success",
        expect.stringContaining("The last solverbot-compiled is from"),
      ]);
      expect(second.artifacts).not.toHaveProperty("solverbot-compiled");
    },
  );

  it("static-analysis.yml merges its shards into one report", async () => {
    const { github, run } = await repositoryWith(programs({ "a.c": BROKEN, "b.c": BROKEN, "c.c": SOUND }));
    const { result, log, sarif } = await run("static-analysis");
    expect(result, log).toBe("success");
    expect(new Set(sarif.map(({ runs }) => runs[0].automationDetails.id)).size).toBe(4);
    expect(github.discussions).toMatchObject([{ body: expect.stringMatching(/2 new\. Covered 3 of 3 source files/) }]);
  });

  it("fuzz.yml builds with coverage, and reports what it reached", async () => {
    const { run } = await repositoryWith(mazeFiles());
    const { result, summary, log } = await run("fuzz", { event: "workflow_dispatch", inputs: { seconds: "12" } });
    expect(result, log).toBe("success");
    expect(summary).toContain("Coverage by component");
  });

  it("verify-pr.yml keeps one comment up to date, and gives a fork no write token", async () => {
    const { github, project, run } = await repositoryWith(programs({ "a.c": SOUND, "b.c": BROKEN }), [
      restThread({ number: 7, pull_request: {} }),
    ]);
    const push = (full_name) =>
      run("verify-pr", {
        event: "pull_request",
        payload: { pull_request: { number: 7, base: { sha: project.head }, head: { repo: { full_name } } } },
      });
    project.commit("Break it", { "a.c": BROKEN });
    const fork = await push("other/solver");
    expect([fork.jobs.verify.result, fork.jobs.comment.result, github.commentsOn(7)]).toEqual([
      "failure",
      "skipped",
      [],
    ]);
    expect(Object.values(fork.jobs.verify.permissions)).not.toContain("write");
    expect(fork.summary).toContain("a.c:5");
    expect(fork.summary).not.toContain("b.c:5");

    await push("example/solver");
    expect(github.commentsOn(7)).toMatchObject([{ body: expect.stringContaining("a.c:5") }]);
    project.commit("Mend it", { "a.c": `${SOUND}\n` });
    expect((await push("example/solver")).result).toBe("success");
    expect(github.commentsOn(7)).toMatchObject([{ body: expect.stringContaining("Clean") }]);
  });

  it("verify-pr.yml blames a pull request neither for old findings nor for what the base gained", async () => {
    const { project, run } = await repositoryWith(programs({ "a.c": BROKEN, "b.c": SOUND }));
    project.git("checkout", "--quiet", "-b", "topic");
    project.commit("Explain it", { "a.c": `${BROKEN}/* The end. */\n` });
    project.git("checkout", "--quiet", "main");
    project.commit("Break the base", { "b.c": BROKEN });
    project.git("merge", "--quiet", "--no-ff", "--no-edit", "topic");
    const { result, summary, log } = await run("verify-pr", {
      event: "pull_request",
      payload: {
        pull_request: { number: 7, base: { sha: project.head }, head: { repo: { full_name: "other/solver" } } },
      },
    });
    expect(result, log).toBe("success");
    expect(summary).toMatch(/Findings: 1 known\..*No whole run on the default branch.*a\.c:5/s);
    expect(summary).not.toContain("b.c:5");
  });

  it.skipIf(lacks("meson"))(
    "backlog.yml fetches and installs what a Meson project needs, and re-runs reproducers on it",
    async () => {
      const solver =
        '#include <stdio.h>\n#include <string.h>\nint main(int n, char **v) { char s[999] = ""; fread(s, 1, 998, fopen(v[n - 1], "r")); puts(strstr(s, "assert") ? "unsat" : "sat"); }\n';
      const issue = restThread({
        title: "Unsound",
        body: "It answers unsat, but this should be sat.\n```\n(assert true)\n(check-sat)\n```",
      });
      const files = {
        "meson.build": "project('solver', 'c')\nexecutable('solver', 'core/solver.c')\n",
        ".github/solverbot.yml": "extend: { build: { packages: [Zlib1g-dev] } }",
      };
      const { github, project, run } = await repositoryWith(files, [issue]);
      const core = scratchRepository();
      core.commit("Start", { "solver.c": solver });
      project.git("-c", "protocol.file.allow=always", "submodule", "--quiet", "add", core.folder, "core");
      project.commit("Add the core");
      const { result, log, calls } = await run("backlog");
      expect(result, log).toBe("success");
      expect(calls.flat()).toEqual(expect.arrayContaining(["bubblewrap", "meson", "zlib1g-dev"]));
      expect(github.discussions[0].body).toContain("❌&nbsp;reproduces");
    },
  );
});
