import { describe, expect, it } from "vitest";
import { faults } from "../support/github/index.js";
import { liveProject } from "../support/solverbot.js";
import { LATELY, restThread } from "../support/threads.js";

const vague = (count) =>
  Array.from({ length: count }, (_, index) =>
    restThread({ number: index + 1, title: `Crash number ${index + 1}`, opened: LATELY }),
  );
const numbers = ({ result }) => result.issues.map(({ number }) => number).sort((a, b) => a - b);

/** Fails each answer that holds the text of one of these issues. */
function spoil(github, spoilt, fault = faults.badGateway) {
  return github.intercept(({ query }, proceed) => {
    const text = query && JSON.stringify(proceed().body);
    return spoilt.some((number) => text?.includes(`"Crash number ${number}"`)) && fault();
  });
}

describe.each([
  ["times out", faults.badGateway],
  ["is forbidden", () => faults.graphqlError({ type: "FORBIDDEN", message: "Not accessible" })],
])("an issue that %s", (_, fault) => {
  it("is skipped and named, and read in the next run", async () => {
    const { github, backlog } = await liveProject({ threads: vague(6) });
    const mend = spoil(github, [3], fault);
    for (let turn = 0; turn < 2; turn++) {
      const run = await backlog();
      expect([run.exitCode, numbers(run)]).toEqual([0, [1, 2, 4, 5, 6]]);
      expect([run.report, ...run.warnings]).toEqual(Array(2).fill(expect.stringContaining("Issue 3 was skipped")));
    }
    expect((await backlog("--issue", 3)).exitCode).toBe(3);
    mend();
    const run = await backlog("--batch", 1);
    expect([numbers(run), run.warnings]).toEqual([[3], []]);
  });

  it("is not judged by its old copy, and comes first once it can be read", async () => {
    const { github, backlog } = await liveProject({ threads: vague(4) });
    await backlog();
    const mend = spoil(github, [3], fault);
    expect((await backlog()).comments.map(({ issue }) => issue)).toEqual([4, 2, 1]);
    mend();
    expect(numbers(await backlog("--batch", 1))).toEqual([3]);
  });

  it("holds back no other issue's comment", async () => {
    const { github, backlog, publish, ourComments } = await liveProject({ threads: vague(3) });
    await backlog();
    spoil(github, [3], fault);
    expect((await publish()).exitCode).toBe(3);
    expect(ourComments().map(({ number }) => number)).toEqual([1, 2]);
  });
});

it("skips a long thread whose later pages fail", async () => {
  const long = restThread({ number: 3, timeline: Array(60).fill("other: Me too.") });
  const { github, backlog } = await liveProject({ threads: [...vague(2), long] });
  github.intercept(({ variables }) => variables?.number === 3 && faults.badGateway());
  expect(numbers(await backlog())).toEqual([1, 2]);
});

it("fails when no issue can be read", async () => {
  const { github, backlog } = await liveProject({ threads: vague(6) });
  spoil(github, [1, 2, 3, 4, 5, 6]);
  expect((await backlog()).exitCode).toBe(3);
});
