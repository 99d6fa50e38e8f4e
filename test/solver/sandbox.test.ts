import { appendFileSync, copyFileSync, existsSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { identify } from "../../src/builds/build.js";
import { runScript } from "../../src/solver/run.js";
import { tryToConfine } from "../../src/solver/sandbox.js";
import { discoverSolver } from "../../src/solver/solver.js";
import { scratchFolder } from "../support/scratch.js";
import { lacks, lacksSandbox, solver, wrapper } from "../support/tools.js";

describe.skipIf(lacks("z3", "cvc5") || lacksSandbox())("the sandbox", () => {
  it.each(["z3", "cvc5", "embedded"])("runs %s", async (name) => {
    expect((await tryToConfine(solver(name), process.env)).unconfinedBecause).toBeNull();
  });

  it("keeps a script that got past the allow-list from reading or writing outside", async () => {
    const folder = scratchFolder({ "secret.smt2": '(echo "the secret")' });
    const script = `(include "${folder}/secret.smt2")(set-option :regular-output-channel "${folder}/written")(check-sat)`;
    const confined = await tryToConfine(solver("z3"), process.env);
    expect((await runScript(confined.solver, script)).stdout).not.toContain("the secret");
    expect(existsSync(join(folder, "written"))).toBe(false);
    expect((await runScript(solver("z3"), script)).stdout).toContain("the secret");
    expect(existsSync(join(folder, "written"))).toBe(true);
  });

  it("has no network", async () => {
    const server = createServer((socket) => socket.destroy());
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void server.close());
    const caller = solver(
      wrapper(`(: > /dev/tcp/127.0.0.1/${server.address().port}) 2> /dev/null && echo connected; exec z3 "$@"`),
    );
    expect((await runScript(caller, "")).stdout).toContain("connected");
    expect((await runScript((await tryToConfine(caller, process.env)).solver, "")).stdout).not.toContain("connected");
  });

  it("still shows a crash and still caps memory", async () => {
    const body = 'grep -q crash "$input" && kill -SEGV $$; grep -q hog "$input" && tail /dev/zero; exec z3 "$@"';
    const confined = (await tryToConfine(solver(wrapper(body)), process.env)).solver;
    expect((await runScript(confined, "; crash")).kind).toBe("crash");
    expect(await runScript(confined, "; hog", { limits: { memoryMb: 100 } })).toMatchObject({
      kind: "out-of-memory",
      stoppedFor: "memory",
    });
  });

  it("says why it is not used", async () => {
    expect((await tryToConfine(solver("z3"), { PATH: "" })).unconfinedBecause).toMatch(/not installed/);
    const broken = wrapper("echo 'bwrap: setting up uid map: Permission denied' >&2; exit 1", "bwrap");
    expect((await tryToConfine(solver("z3"), { PATH: join(broken, "..") })).unconfinedBecause).toMatch(/uid map/);
  });
});

describe.skipIf(lacks("z3", "cvc5"))("finding and identifying a solver", () => {
  it("prefers the checkout's build to PATH, and never falls back on the embedded one", () => {
    const built = wrapper('exec z3 "$@"', "build/z3");
    expect(discoverSolver(["z3"], join(built, "../.."), process.env).argv).toEqual([built]);
    expect(discoverSolver(["z3"], scratchFolder(), process.env).argv).toEqual(solver("z3").argv);
    expect(discoverSolver(["z3"], undefined, { PATH: "" })).toBeUndefined();
    expect(() => solver("./no/such/solver")).toThrow(/no program/);
  });

  it("learns a wrapper's dialect from the solver's own name", async () => {
    const identified = await identify(solver(wrapper('exec cvc5 "$@"')));
    expect([identified.solver.dialect.name, identified.name]).toEqual(["cvc5", expect.stringMatching(/^cvc5 \d/)]);
  });

  it("gives a build a new identity when its content or arguments change, and not when it moves", async () => {
    const id = async (command) => (await identify(solver(command))).id;
    const moved = join(scratchFolder(), "z3");
    copyFileSync(solver("z3").argv[0], moved);
    expect(await id(moved)).toBe(await id("z3"));
    appendFileSync(moved, "rebuilt");
    expect(await id(moved)).not.toBe(await id("z3"));
    // Two wrappers with one text may start different programs.
    expect(await id(wrapper('exec z3 "$@"'))).not.toBe(await id(wrapper('exec z3 "$@"')));
    expect(await id("z3 smt.random_seed=1")).not.toBe(await id("z3"));
  });

  it("fails loudly on a program that is no solver", async () => {
    await expect(identify(solver("true"))).rejects.toThrow(/did not answer/);
  });
});
