import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import { describe, expect, it } from "vitest";
import { cProject, lacksToolchain, programs } from "../support/c-project.js";
import { HOSTILE } from "../support/hostile.js";
import { runAction } from "../support/runner/index.js";
import { demoRepository, liveProject } from "../support/solverbot.js";
import { day, restThread } from "../support/threads.js";

it("keeps hostile text as text, from the tracker to what is posted", async () => {
  const threads = Object.values(HOSTILE).map((make, index) =>
    restThread({
      number: index + 1,
      title: `Crash ${make(200)}`,
      body: make(65_000),
      timeline: [`reporter: ${make(2000)}`, ...(index % 2 ? [`maintainer: Fixed on master, see ${make(100)}`] : [])],
    }),
  );
  const { github, backlog, publish, ourComments } = await liveProject({ threads });
  const run = await backlog("--source", demoRepository(), "--now", day(10));
  expect([run.exitCode, run.result.issues.length, (await publish()).exitCode]).toEqual([0, threads.length, 0]);
  expect(ourComments().length).toBeGreaterThan(10);

  for (const { body } of [...github.discussions, ...ourComments()]) {
    const html = new MarkdownIt({ html: true }).render(body.replace(/^<!--.*-->\n/, ""));
    const elements = new Set([...html.matchAll(/<([!\w-]+)/g)].map(([, name]) => name));
    expect("h2 p table thead tbody tr th td a code br hr strong em ul li sub details summary".split(" ")).toEqual(
      expect.arrayContaining([...elements]),
    );
    expect(html.split("<hr").length, "only the footer has a rule").toBeLessThanOrEqual(2);
    expect(html).not.toMatch(/@victim|[\u202e\u2066]|by #1/);
  }
});

describe.skipIf(lacksToolchain())("the token", () => {
  it("is in no log, no file and no child's environment", async () => {
    const { github } = await liveProject();
    const token = github.addToken({ permissions: { issues: "read", contents: "read" } });
    const printing =
      "#include <stdio.h>\n#include <stdlib.h>\nextern char **environ;\nint main(void) { for (char **e = environ; *e; e++) puts(*e); fflush(stdout); abort(); }\n";
    const { source } = cProject(programs({ "a.c": printing }, "execute_process(COMMAND env)"));
    const { log, summary, outputs } = await runAction({
      github,
      workspace: source,
      env: { GITHUB_TOKEN: token, GH_TOKEN: token },
      inputs: { command: "sanitize", token, debug: "true" },
    });
    const work = join(source, ".solverbot");
    const files = readdirSync(work, { recursive: true })
      .map((name) => join(work, name))
      .filter((path) => statSync(path).isFile());
    const everything = [log, summary, ...files.map((path) => readFileSync(path, "latin1"))].join();
    expect([outputs.status, everything.includes("ASAN_OPTIONS="), everything.includes("NINJA_STATUS=")]).toEqual([
      "findings",
      true,
      true,
    ]);
    expect(everything.includes(token)).toBe(false);
  });
});
