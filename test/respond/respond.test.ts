import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { requestIn } from "../../src/respond/event.js";
import { oursOn, payloadOf, respondingProject } from "../support/events.js";
import { SEGFAULT, buggy, crash, shown, wrongAnswer } from "../support/reports.js";
import { fixtureProject, job } from "../support/solverbot.js";
import { LATELY, restThread } from "../support/threads.js";
import { lacks } from "../support/tools.js";

const ASSERTION = `printf 'ASSERTION VIOLATION\\nFile: ../src/smt/theory_lra.cpp\\nLine: 7\\nrow.is_sorted()\\n' >&2; exit 114`;
const PADDING = Array.from({ length: 12 }, (_, n) => `(declare-const v${n} Int)\n(assert (> v${n} ${n}))\n`).join("");
const padded = (body) => body.replace("(check-sat)", `${PADDING}(check-sat)`);
const solverFlags = (faults = { boom: SEGFAULT }) => ["--profile", "z3", "--solver", buggy(faults)];
const project = (threads, config, faults) => respondingProject({ threads, config }, ...solverFlags(faults));
const recent = { opened: LATELY };

describe.skipIf(lacks("z3", "cvc5"))("the answer to a report", () => {
  it("says that it shows, with the reduced input and the issue whose run ended alike", async () => {
    const report = crash(2, "boom", { ...recent, body: padded(shown("boom", "Segmentation fault")) });
    const older = crash(1, "bang", { ...recent, body: shown("bang", "It crashes") });
    const { github, opened } = await project([older, report], "", { "-e boom -e bang": ASSERTION });
    for (const number of [1, 2])
      github.editIssue(number, { body: github.issue(number).body.replace(/Segmentation fault|It crashes/, "Aborted") });
    await opened(1);
    const { result } = await opened(2);
    const [{ body }] = oursOn(github, 2);
    expect(body).toMatch(/This reproduces.*row\.is_sorted.*Reduced from \d+ bytes.*same problem as #1/s);
    expect(result.reduced).toContain("boom");
    expect(result.reduced).not.toContain("v3");
  });

  it("reduces a wrong answer only as far as it can be proved wrong", async () => {
    const report = wrongAnswer(1, "odd", recent);
    report.issue.body = padded(report.issue.body);
    const { opened } = await project([report], "", { "'(> [a-z]* 1)'": "echo unsat" });
    const { result } = await opened(1);
    expect(result.reduced).toMatch(/^\(declare-const \w+ Int\)\n\(assert \(> \w+ 1\)\)\n\(check-sat\)\n$/);
  });

  it.each([
    ["Z3 4.4.1", /does not show.*names `4\.4\.1`, which is older/s],
    ["Z3 version 9.1.0", /does not show.*which is newer/s],
    ["Z3 4.4.1 it works fine, but not with the nightly", /^(?!.*report names).*does not show/s],
    ["Python version 3.8.1", /^(?!.*report names).*does not show/s],
  ])("on a clean run, sets %s against the build", async (version, said) => {
    const { github, opened } = await project([
      crash(1, "calm", { ...recent, body: `${shown("calm", "Segmentation fault")}With ${version}.` }),
    ]);
    await opened(1);
    expect(oursOn(github, 1)[0].body).toMatch(said);
  });

  it.each([
    ["a wish", { title: "Add a Lua binding", body: "It would be nice to have one." }],
    [
      "a question with a script",
      { title: "How do I get a model?", body: "How do I?\n```\n(declare-const x Int)\n(check-sat)\n```" },
    ],
    ["an opt-out label", { ...crash(1, "boom").issue, labels: ["no-bot"] }],
    ["a pull request", { ...crash(1, "boom").issue, pull_request: {} }],
  ])("is silent on %s", async (_, fields) => {
    const { opened } = await project([restThread({ ...recent, ...fields })]);
    expect(await opened(1)).toMatchObject({ exitCode: 0, plan: { writes: [], noop: expect.any(String) } });
  });

  it("asks once, withdraws the question after an edit, and leaves the backlog nothing to repeat", async () => {
    const { github, opened, backlog } = await project([
      restThread({ ...recent, title: "Crash in the solver", body: "It crashes." }),
    ]);
    await opened(1);
    expect(oursOn(github, 1)).toMatchObject([{ body: expect.stringContaining("A reproducer") }]);
    expect((await backlog("--now", new Date(Date.now() + 9 * 86_400_000).toISOString())).comments).toEqual([]);
    github.editIssue(1, { title: "Add a Lua binding", body: "It would be nice to have one." });
    await opened(1);
    expect(oursOn(github, 1)).toMatchObject([{ body: expect.stringContaining("nothing to ask") }]);
  });

  it("is posted after a reply, but not after an edit, and never again once deleted", async () => {
    const { github, respond, publish, opened } = await project([crash(1, "boom", recent)]);
    await respond(payloadOf(github, 1));
    github.editIssue(1, { title: "Another title" });
    expect((await publish()).stdout).toContain("edited since");
    await respond(payloadOf(github, 1));
    github.comment(1, "Me too", { login: "stranger" });
    await publish();
    expect(oursOn(github, 1)).toHaveLength(1);
    github.deleteComment(oursOn(github, 1)[0]);
    expect((await opened(1)).plan.noop).toContain("deleted");
  });

  it("stays as it is once a maintainer has dismissed it", async () => {
    const { github, opened } = await project([crash(1, "calm", recent)], "maintainers: [maintainer]");
    await opened(1);
    github.react(oursOn(github, 1)[0], "-1", "maintainer");
    github.editIssue(1, { body: shown("boom", "Segmentation fault") });
    const { plan, result } = await opened(1);
    expect([plan.noop, result.issues[0].reproduction]).toEqual([expect.stringContaining("dismissed"), null]);
  });

  it.each([
    ["maintainer", { body: {} }, expect.stringContaining("old")],
    ["reporter", { title: {} }, expect.stringContaining("old")],
    ["reporter", { body: {} }, null],
  ])("on an old issue, heeds %s's change of %j or not", async (login, changes, noop) => {
    const { github, respond } = await project([crash(1, "boom")]);
    const payload = { ...payloadOf(github, 1, { action: "edited" }), sender: { login }, changes };
    expect((await respond(payload, "--acknowledge")).plan.noop).toEqual(noop);
  });

  it("fails loudly, and says nothing, if the solver does not run", async () => {
    const { github, opened, command } = await respondingProject(
      { threads: [crash(1, "boom", recent)] },
      "--solver",
      "false",
    );
    expect(await opened(1)).toMatchObject({ exitCode: 3, plan: { writes: [] } });
    expect((await command(1, "/solverbot rerun", "maintainer")).exitCode).toBe(3);
    expect(oursOn(github, 1)).toMatchObject([{ body: expect.stringContaining("could not be done") }]);
  });

  it("caps strangers' runs in a day, by the state or by the workflow's runs, and not maintainers'", async () => {
    const threads = [1, 2, 3].map((number) => crash(number, "calm", recent));
    const { github, folder, env, respond, command, opened } = await project(threads, "respond: { maxRunsPerDay: 2 }");
    const noops = [];
    for (const number of [1, 2, 3]) noops.push((await opened(number)).plan.noop);
    expect(noops).toEqual([null, null, expect.stringContaining("used up")]);
    expect((await command(3, "/solverbot rerun", "maintainer")).plan.writes).toHaveLength(1);
    const tomorrow = ["--acknowledge", "--now", new Date(Date.now() + 86_500_000).toISOString()];
    expect((await respond(payloadOf(github, 3), ...tomorrow)).plan.noop).toBeNull();

    env.GITHUB_WORKFLOW_REF = "example/solver/.github/workflows/answer.yml@refs/heads/main";
    const afresh = () => respond(payloadOf(github, 3), "--acknowledge", "--db", join(folder, "new.db"));
    for (const status of ["skipped", "cancelled", "failure", "queued"])
      github.addRun({ workflow: "answer.yml" }).status = status;
    expect((await afresh()).plan.noop).toBeNull();
    github.addRun({ workflow: "answer.yml" });
    expect((await afresh()).plan.noop).toContain("used up");
    expect((await respond(payloadOf(github, 3), "--acknowledge", "--admitted")).plan.noop).toBeNull();
  });
});

describe.skipIf(lacks("z3"))("commands", () => {
  it.each([
    ["maintainer", "/solverbot rerun", /This reproduces/],
    ["maintainer", "Thanks.\r\n/Solverbot REDUCE please", /Reduced from/],
    ["maintainer", "/solverbot bisect", /Queued for the next bisect run/],
    ["maintainer", "/solverbot redcue", /no command.*solverbot reduce/s],
    ["maintainer", "/solverbot rerun\n/solverbot bisect", /give `.solverbot bisect` in another.*This reproduces/s],
    ["reporter", "/solverbot rerun", /This reproduces/],
    ["reporter", "/solverbot reduce", null],
    ["stranger", "/solverbot rerun", null],
    ["stranger", "/solverbot redcue", null],
    ["maintainer", "/solverbot dismiss", null],
    ["maintainer", "> /solverbot rerun\n\n```\n/solverbot rerun\n```\nTry `/solverbot rerun`.", null],
  ])("%s writes %j", async (login, text, reply) => {
    const { github, command } = await project([
      crash(1, "boom", { body: padded(shown("boom", "Segmentation fault")) }),
    ]);
    expect(await command(1, text, login)).toMatchObject({ exitCode: 0, published: { exitCode: 0 } });
    expect(oursOn(github, 1)).toMatchObject(reply ? [{ body: expect.stringMatching(reply) }] : []);
    expect(github.commentsOn(1)[0].votes).toMatchObject(reply ? [{ content: "eyes" }] : []);
  });

  it("go by the API's permission, not by the association, and are answered on a closed issue", async () => {
    const { github, deliver } = await project([crash(1, "boom", { state: "closed" })]);
    const by = (login, association) =>
      deliver(payloadOf(github, 1, { comment: github.comment(1, "/solverbot rerun", { login, association }) }));
    expect((await by("reader", "MEMBER")).plan.writes).toEqual([]);
    await by("maintainer", "CONTRIBUTOR");
    expect(oursOn(github, 1)).toHaveLength(1);
  });

  it("go by the association in a fixture, which need not hold the issue", async () => {
    const { folder } = fixtureProject([]);
    const respond = (author_association) => {
      const comment = { id: 5, body: "/solverbot reduce", user: { login: "someone" }, author_association };
      writeFileSync(
        join(folder, "event.json"),
        `\ufeff${JSON.stringify({ issue: crash(1, "boom").issue, comment })}`,
        "utf16le",
      );
      return job(
        [
          "respond",
          "--event",
          join(folder, "event.json"),
          "--fixture",
          folder,
          "--db",
          join(folder, "db"),
          ...solverFlags(),
        ],
        join(folder, "out"),
      );
    };
    expect((await respond("collaborator")).plan).toMatchObject({
      reactTo: 5,
      writes: [{ issue: 1, point: "reply-5" }],
    });
    expect((await respond("CONTRIBUTOR")).plan.writes).toEqual([]);
  });
});

it("names what is wrong with an event, and lets its plan write on no other issue", async () => {
  const { github, respond, publish } = await respondingProject({
    threads: [restThread({ ...recent, title: "Crash" })],
  });
  expect(await respond({ ref: "main" })).toMatchObject({
    exitCode: 2,
    errors: [expect.stringMatching(/event .* is wrong at issue/)],
  });
  const foreign = { ...payloadOf(github, 1), repository: { full_name: "other/solver" } };
  expect(await respond(foreign)).toMatchObject({ exitCode: 2, errors: [expect.stringContaining("other/solver")] });
  expect((await respond(payloadOf(github, 1))).plan.writes).toHaveLength(1);
  expect([(await publish("--issue", 2)).exitCode, oursOn(github, 1)]).toEqual([2, []]);
});

it("takes no quoted or fenced text for a command", () => {
  const piece = fc.constantFrom("/solverbot rerun", "/solverbot", "\n", "\r\n", " ", "x", "bisect", ">", "<!--");
  const taskIn = (body) => requestIn({ issue: { number: 1 }, comment: { body, user: { login: "someone" } } }).task;
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = pieces.join("");
      expect([taskIn(`\`\`\`\n${text}\n\`\`\``), taskIn(text.replace(/^/gm, "> "))]).toEqual([undefined, undefined]);
      expect(taskIn(`/solverbot reduce\n${text}`)).toBe("reduce");
    }),
    { seed: 1 },
  );
});
