import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { PROJECT } from "../support/runner/index.js";
import { scratchFolder, writeFiles } from "../support/scratch.js";
import { job, liveProject, readJson, solverbot } from "../support/solverbot.js";
import { restThread } from "../support/threads.js";
import { lacks, misreading, wrapper } from "../support/tools.js";

/** Real z3, except that it does `act` on reading a line that matches. */
const dying = (pattern, act = "kill -SEGV $$") =>
  wrapper(`case "$input" in *.smt2) grep -qE '${pattern}' "$input" && { ${act}; }; exec z3 "$@";; -h) exec z3 -h;; esac
while IFS= read -r line; do if [[ $line =~ ${pattern.replaceAll(" ", "\\ ")} ]]; then ${act}; fi; printf '%s\\n' "$line"; done > >(exec z3 "$@")`);

function fuzzer(files = {}) {
  const folder = scratchFolder(files);
  const out = join(folder, "out");
  const fuzz = (solver, ...flags) =>
    job(
      ["fuzz", "--solver", solver, "--seed", 1, "--default-options", "--db", join(folder, "state.db"), ...flags],
      out,
    );
  const replay = ({ command: [program, ...args], reproducer }) =>
    spawnSync(program, [...args, join(out, reproducer)], { encoding: "utf8", cwd: folder });
  return { folder, out, fuzz, replay };
}

const CRASHES = "assert.*bvudiv";

describe.skipIf(lacks("z3", "cvc5"))("fuzz", () => {
  it("reports a crash once, reduced and replayable, and follows it from build to build", async () => {
    const { fuzz, replay } = fuzzer();
    const flags = ["--theories", "BV", "--strategy", "random", "--count", 60];
    const first = await fuzz(dying(CRASHES), ...flags);
    expect(first).toMatchObject({
      exitCode: 1,
      result: { status: "findings", seed: 1, findings: [{ category: "crash", state: "new", severity: "high" }] },
    });
    const [finding] = first.result.findings;
    expect(first.result.statistics.repeats).toBeGreaterThan(0);
    expect(finding.case.text.length).toBeLessThan(160);
    expect(replay(finding).signal).toBe("SIGSEGV");
    expect(first.plan.writes[0].body).toContain("bvudiv");

    const stateOn = async (solver) =>
      (await fuzz(solver, "--theories", "BOOL", "--count", 1)).result.findings.map(({ state }) => state);
    expect([
      await stateOn(dying(CRASHES)),
      await stateOn("z3"),
      await stateOn("z3"),
      await stateOn(dying(CRASHES)),
    ]).toEqual([["known"], ["fixed"], [], ["regressed"]]);
  });

  it("calls a finding fixed only on a build that could have shown it", async () => {
    const { fuzz } = fuzzer();
    const debug = (act) => wrapper(`[ "$input" = -h ] && echo -dbg:tag && exit\nexec ${dying(CRASHES, act)} "$@"`);
    const asserts = 'echo "z3: a.cpp:1: void f(): Assertion \\`size > 0\' failed." >&2; kill -ABRT $$';
    await fuzz(debug(asserts), "--theories", "BV", "--strategy", "random", "--count", 30);
    const stateOn = async (solver) => (await fuzz(solver, "--theories", "BOOL", "--count", 1)).result.findings[0].state;
    expect({
      withoutAssertions: await stateOn("z3"),
      rejecting: await stateOn(debug("echo '(error \"unknown operator\")'; exit 1")),
      atItsLimit: await stateOn(debug("echo 'unknown (TIMEOUT)'; exit")),
      mended: await stateOn(debug("true")),
    }).toEqual({ withoutAssertions: "known", rejecting: "known", atItsLimit: "known", mended: "fixed" });
  });

  it("sets apart a crash that would not show when its file is replayed", async () => {
    const fragile = dying(CRASHES, "[[ $input == /* ]] || kill -SEGV $$");
    const { fuzz, folder } = fuzzer({ "hide.yml": "findings: { hideMemorySafety: true }" });
    const flags = ["--theories", "BV", "--strategy", "random", "--count", 30];
    const unsteady = ({ unsettled }) => unsettled.filter(({ message }) => message.includes("only in some runs"));
    expect(unsteady((await fuzz(fragile, ...flags, "--config", join(folder, "hide.yml"))).result)).toEqual([]);
    const { result } = await fuzz(fragile, ...flags);
    expect([result.findings, unsteady(result).length > 0]).toEqual([[], true]);
  });

  it.each([
    ["assertion", 'echo "z3: a.cpp:1: void f(): Assertion \\`size > 0\' failed." >&2; kill -ABRT $$', "size > 0"],
    [
      "crash",
      "echo '==1==ERROR: AddressSanitizer: heap-use-after-free on address 0x1' >&2; exit 1",
      "heap-use-after-free",
    ],
  ])("reports an %s, or a sanitizer's report", async (category, act, message) => {
    const { result } = await fuzzer().fuzz(
      dying(CRASHES, act),
      "--theories",
      "BV",
      "--strategy",
      "random",
      "--count",
      30,
    );
    expect(result.findings).toMatchObject([{ category, message: expect.stringContaining(message) }]);
  });

  it.each([
    [
      "a reference solver",
      ["--strategy", "differential", "--reference", "cvc5", "--count", 80],
      "s/\\(bvule /(bvugt /g",
    ],
    [
      "a metamorphic twin",
      ["--strategy", "metamorphic", "--seed-file", "SEED", "--count", 40],
      "s/\\(bvule /(bvult /g",
    ],
    ["a fresh solve", ["--strategy", "incremental", "--reference", "cvc5", "--count", 30], "s/\\(pop 1\\)//"],
  ])("catches a wrong answer by %s, and proves who is wrong", async (_, flags, edit) => {
    const { folder, fuzz, replay } = fuzzer({
      SEED: "(set-logic QF_BV)(declare-const v0 (_ BitVec 4))(assert (bvule v0 #x0))(check-sat)",
    });
    const { result } = await fuzz(
      misreading(edit),
      "--theories",
      "BV",
      ...flags.map((flag) => (flag === "SEED" ? join(folder, flag) : flag)),
    );
    const wrong = result.findings.filter(({ category }) => category === "wrong-answer");
    expect(wrong).toMatchObject([{ severity: "critical" }]);
    const lastAnswer = ({ stdout }) => stdout.trim().split("\n").at(-1);
    expect([lastAnswer(replay(wrong[0])), lastAnswer(replay({ ...wrong[0], command: ["z3"] }))]).toEqual([
      wrong[0].actual,
      wrong[0].expected,
    ]);
  });

  it("catches an answer that changes with an option", async () => {
    const liar = wrapper(
      `case "$*" in *-in*) exit 1;; *smt.random_seed=9*) z3 "$@" | sed 's/^sat$/unsat/';; *) exec z3 "$@";; esac`,
    );
    const { folder, out } = fuzzer({ "config.yml": `fuzz: { options: [${Array(60).fill("smt.random_seed=9")}] }` });
    const { result } = await job(
      [
        "fuzz",
        "--solver",
        liar,
        "--seed",
        1,
        "--theories",
        "BOOL",
        "--strategy",
        "differential",
        "--count",
        12,
        "--config",
        join(folder, "config.yml"),
        "--db",
        join(folder, "db"),
      ],
      out,
    );
    expect(result.findings).toContainEqual(
      expect.objectContaining({
        category: "wrong-answer",
        severity: "medium",
        message: expect.stringContaining("with `smt.random_seed=9`"),
      }),
    );
  });

  it("catches an invalid model that the solver's own check lets through", async () => {
    const liar = wrapper(`[ "$input" = -h ] && exec z3 -h\nz3 "$@" | sed -uE 's/^    true\\)$/    false)/'`);
    const { result } = await fuzzer().fuzz(
      liar,
      "--theories",
      "BOOL",
      "--strategy",
      "random",
      "--count",
      12,
      "--reference",
      "cvc5",
    );
    expect(result.findings).toMatchObject([
      { category: "invalid-model", script: expect.stringContaining("(get-model)") },
    ]);
  });

  it("does not blame the solver for a reference that lies", async () => {
    const { result } = await fuzzer().fuzz(
      "cvc5",
      "--reference",
      misreading("s/\\(bvule /(bvult /g"),
      "--theories",
      "BV",
      "--strategy",
      "differential",
      "--count",
      80,
    );
    expect(result).toMatchObject({ status: "clean", findings: [] });
  });

  it("counts only a crash against malformed text", async () => {
    const { fuzz } = fuzzer();
    const flags = ["--theories", "BOOL", "--strategy", "parser", "--count", 12];
    expect((await fuzz("cvc5", ...flags)).result).toMatchObject({ status: "clean", statistics: { malformed: 12 } });
    const brittle = wrapper('[ "$input" = --show-config ] && exit\ncvc5 "$@" || kill -SEGV $$');
    expect((await fuzz(brittle, ...flags)).result.findings).toMatchObject([{ category: "crash" }]);
  });

  it("lists slow inputs apart from findings", async () => {
    const { result } = await fuzzer().fuzz(
      dying(CRASHES, "sleep 600"),
      "--theories",
      "BV",
      "--strategy",
      "random",
      "--count",
      25,
      "--timeout",
      0.5,
    );
    expect([result.findings, result.slow.length > 0]).toEqual([[], true]);
  });

  it("mutates files and the backlog's reproducers, but none that touches files", async () => {
    const script =
      "(declare-const seeded (_ BitVec 4))(assert (= (bvadd seeded #x1) (bvmul seeded seeded)))(check-sat)";
    const issue = restThread({ body: `It crashes:\n\`\`\`\n${script}\n\`\`\`` });
    const { folder, fuzz } = fuzzer({
      "issues/1.json": JSON.stringify(issue),
      "seeds/a.smt2": script,
      "seeds/b.smt2": '(include "x")(assert true)',
    });
    const run = await fuzz(
      dying("assert.*bvu?(div|rem|shl|sub).*seeded"),
      "--strategy",
      "mutation",
      "--fixture",
      folder,
      "--inputs",
      join(folder, "seeds"),
      "--count",
      60,
    );
    expect(run.progress).toContain("2 of 3 scripts can serve as seeds.");
    expect(run.result.findings[0].category).toBe("crash");
  });

  it("makes the same inputs from a seed whatever the jobs, and shards share them out", async () => {
    const digestOf = async (...flags) =>
      BigInt(
        `0x${(await fuzzer().fuzz("cvc5", "--theories", "LIA,BV,UF", "--count", 30, ...flags)).result.statistics.inputsDigest}`,
      );
    const whole = await digestOf("--jobs", 1);
    expect(await digestOf("--jobs", 3)).toBe(whole);
    expect(BigInt.asUintN(64, (await digestOf("--shard", "1/2")) + (await digestOf("--shard", "2/2")))).toBe(whole);
    expect(await digestOf("--seed", 2)).not.toBe(whole);
  });

  it.each(["SIGINT", "SIGKILL"])("keeps what it found when it gets %s", async (signal) => {
    const { folder, out, fuzz } = fuzzer();
    const solver = dying(CRASHES);
    const flags = [
      "fuzz",
      "--solver",
      solver,
      "--theories",
      "BV",
      "--default-options",
      "--seconds",
      "100",
      "--db",
      join(folder, "state.db"),
      "--out",
      out,
    ];
    const child = spawn(process.execPath, [join(PROJECT, "dist/cli.js"), ...flags], {
      stdio: ["ignore", "ignore", "pipe"],
    });
    child.stderr.on("data", (piece) => String(piece).includes("Found:") && !child.killed && child.kill(signal));
    await once(child, "close");
    const result =
      signal === "SIGINT"
        ? readJson(join(out, "result.json"))
        : (await fuzz(solver, "--theories", "BOOL", "--count", 1)).result;
    expect(result.findings).toMatchObject([{ category: "crash", state: "new" }]);
    expect(result.status).toBe(signal === "SIGINT" ? "partial" : "findings");
  });

  it("files an issue for a new bug only if asked, and never twice", async () => {
    const { github, folder, env, publish } = await liveProject({ config: "fuzz: { fileIssues: 1 }" });
    const flags = [
      "fuzz",
      "--solver",
      dying(CRASHES),
      "--theories",
      "BV",
      "--default-options",
      "--seed",
      1,
      "--repo",
      "example/solver",
    ];
    const planWith = async (...more) =>
      (await job([...flags, ...more], join(folder, "out"), env)).plan.writes.map(({ kind }) => kind);
    expect(await planWith("--db", join(folder, "a.db"))).toEqual(["discussion"]);
    expect(await planWith("--db", join(folder, "b.db"), "--config", join(folder, "solverbot.yml"))).toEqual([
      "discussion",
      "issue",
    ]);
    await publish();
    github.closeIssue(github.issues[0].number);
    await publish();
    expect(github.issues).toMatchObject([{ body: expect.stringContaining("bvudiv") }]);
  });

  it("spends less on what was dismissed or closed as not planned, and files no issue for the like", async () => {
    const solver = dying(CRASHES);
    const flags = ["--theories", "BV", "--strategy", "random", "--count", 60];
    const { fuzz, folder } = fuzzer();
    const { findings, statistics } = (await fuzz(solver, ...flags)).result;
    const [{ fingerprint }] = findings;
    const declined = restThread({ number: 4, body: fingerprint, state: "closed", state_reason: "not_planned" });
    writeFiles(folder, {
      "issues/4.json": JSON.stringify(declined),
      "files.yml": "fuzz: { fileIssues: 1 }",
      "dismiss.yml": `findings: { dismiss: [{ fingerprint: "${fingerprint}", reason: by design }] }`,
    });
    const dismissed = await fuzz(solver, ...flags, "--config", join(folder, "dismiss.yml"));
    const closed = await fuzz(solver, ...flags, "--config", join(folder, "files.yml"), "--fixture", folder);
    for (const { result } of [dismissed, closed])
      expect(result.statistics.repeats).toBeLessThan(statistics.repeats / 2);
    expect([closed.result.findings[0].issues, closed.plan.writes]).toEqual([[4], []]);
  });

  it("leaves the user's files in its output folder, and can keep a crash out of public files", async () => {
    const { folder, out, fuzz } = fuzzer({
      "out/findings/mine.smt2": "",
      "hide.yml": "findings: { hideMemorySafety: true }",
    });
    const run = await fuzz(dying(CRASHES), "--theories", "BV", "--count", 30, "--config", join(folder, "hide.yml"));
    expect([run.result.findings.length, readdirSync(join(out, "findings"))]).toEqual([1, ["mine.smt2"]]);
    expect(JSON.stringify([run.result, run.plan, run.report, run.progress])).not.toContain("bvudiv");
  });

  it("is an error, not clean, if the solver cannot be run", async () => {
    expect(await fuzzer().fuzz("false")).toMatchObject({ exitCode: 3, result: { status: "error" } });
  });
});

describe.skipIf(lacks("z3", "cvc5"))("reduce", () => {
  const SCRIPT = `(set-logic ALL)(set-option :random-seed 3)(declare-const unused Real)(declare-const |long name| (_ BitVec 4))(declare-const other (_ BitVec 4))
    (assert (bvult other #x9))(push 1)(assert (let ((t (bvadd other #x1))) (or false (bvule (bvmul t t) (bvnot (bvudiv |long name| t))))))(check-sat)(pop 1)(check-sat)`;

  async function reduce(script, ...flags) {
    const folder = scratchFolder({ "in.smt2": script });
    const run = await solverbot([
      "reduce",
      join(folder, "in.smt2"),
      "--output",
      join(folder, "out.smt2"),
      "--db",
      join(folder, "db"),
      ...flags,
    ]);
    return { ...run, reduced: run.exitCode === 0 ? readFileSync(join(folder, "out.smt2"), "utf8") : null };
  }

  it("keeps only the commands and terms that matter, well sorted", async () => {
    const { reduced } = await reduce(Buffer.from(`\ufeff${SCRIPT}`, "utf16le"), "--solver", dying(CRASHES));
    expect(reduced).toMatch(/^(?:\(declare-const a \(_ BitVec 4\)\)\n)?\(assert \(bvule \S+ \(bvudiv \S+ \S+\)\)\)\n$/);
  });

  it("keeps a wrong answer wrong", async () => {
    const script =
      "(declare-const x (_ BitVec 4))(declare-const n Int)(assert (> n 2))(assert (bvule (bvadd x #x0) x))(check-sat)";
    const { reduced } = await reduce(script, "--solver", misreading("s/\\(bvule /(bvult /g"), "--reference", "cvc5");
    expect(reduced).toMatch(/bvule/);
    expect(reduced).not.toMatch(/Int|bvadd/);
  });

  it("says so if there is no bug to keep", async () => {
    expect(await reduce(SCRIPT, "--solver", "z3")).toMatchObject({
      exitCode: 3,
      errors: [expect.stringContaining("shows no bug")],
    });
  });
});
