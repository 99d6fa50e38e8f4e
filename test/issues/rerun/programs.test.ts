// Python programs, against Debian's bindings and against those of a build.
import { chmodSync, existsSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { verdicts } from "../../support/reports.js";
import { scratchFolder } from "../../support/scratch.js";
import { fixtureProject, job } from "../../support/solverbot.js";
import { restThread } from "../../support/threads.js";
import { lacks, lacksPythonZ3, lacksSandbox, wrapper } from "../../support/tools.js";

// The bindings that were installed with it are those of the Python beside it.
const INSTALLED = "/usr/bin/z3";
const ON = "profile: z3\nreproducers: { python: true }";

const project = (bodies, config = ON) =>
  fixtureProject(
    bodies.map((body, at) => restThread({ number: at + 1, title: `Report ${at + 1}`, body })),
    config,
  );
const python = (text) => `\n\`\`\`python\n${text.trim()}\n\`\`\`\n`;
const outputOf = (run, number) => run.row(number).reproduction.reproducers[0].current.transcript;

function backlogWithEnv(folder, env) {
  const config = join(scratchFolder({ "solverbot.yml": ON }), "solverbot.yml");
  const flags = ["--fixture", folder, "--db", join(folder, "state.db"), "--config", config, "--solver", INSTALLED];
  return job(["backlog", ...flags], join(folder, "out"), env);
}

/** A build folder whose program is real z3, and whose Python package defines `probe`. */
function buildWith(probe) {
  const folder = scratchFolder({
    z3: `#!/bin/sh\nexec ${INSTALLED} "$@"\n`,
    "python/z3/__init__.py": `import os\ndef get_version_string(): return "1"\ndef probe(): ${probe}\n`,
  });
  chmodSync(join(folder, "z3"), 0o755);
  return join(folder, "z3");
}

describe.skipIf(lacks(INSTALLED, "/usr/bin/python3") || lacksPythonZ3() || lacksSandbox())("a Python program", () => {
  it("shows a crash, an exception, a hang or a wrong output", async () => {
    const { backlog } = project([
      `It segfaults.${python("import z3, ctypes\nctypes.string_at(0)")}`,
      `It raises a Z3Exception.${python("from z3 import *\nInt('k') + String('s')")}`,
      `It never terminates.${python("import z3\nwhile True: pass")}`,
      `It prints 3, but should print 4.${python("from z3 import *\nprint(simplify(IntVal(7) / 2))")}`,
      `${python(">>> k = Int('k')\n>>> simplify(k - k + 1)\n2")}It should be 1.`,
      `It segfaults.${python("from z3 import *\nsolve(missing > 1)")}`,
    ]);
    expect(verdicts(await backlog("--solver", INSTALLED, "--timeout", 4))).toEqual({
      1: "reproduces",
      2: "reproduces",
      3: "reproduces",
      4: "reproduces",
      5: "not-reproduced",
      6: "could-not-run",
    });
  });

  it("is fixed by a change to the build's bindings alone, and runs against no others", async () => {
    const { backlog } = project([`It segfaults.${python("import z3\nz3.probe()")}`]);
    const foreign = await backlog("--solver", wrapper(`exec ${INSTALLED} "$@"`, "z3"));
    expect([verdicts(foreign), foreign.report]).toEqual([
      { 1: "could-not-run" },
      expect.stringContaining("there are none beside it"),
    ]);
    expect(verdicts(await backlog("--solver", buildWith("os.kill(os.getpid(), 11)")))).toEqual({ 1: "reproduces" });
    const mended = await backlog("--solver", buildWith("pass"));
    expect([verdicts(mended), mended.row(1).closure?.reason]).toEqual([{ 1: "fixed" }, "fixed"]);
  });

  it("cannot write outside its folder, read the environment, start processes or reach a server", async () => {
    const outside = scratchFolder();
    let connections = 0;
    const server = createServer((socket) => void (connections++, socket.end()));
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => server.close());
    const trying = (statement) =>
      `It crashes.${python(`import os, socket, threading, time, z3\ntry:\n${statement.replace(/^/gm, "    ")}\n    print("got through")\nexcept OSError as error:\n    print("stopped", error.errno)`)}`;
    const { folder } = project([
      trying(`os.makedirs("${outside}", exist_ok=True); open("${outside}/left", "w")`),
      trying('open("../left", "w")'),
      trying("print(dict(os.environ), open('/proc/self/environ').read())"),
      trying("for _ in range(500):\n    if os.fork() == 0: os._exit(0)"),
      trying(`socket.create_connection(("127.0.0.1", ${server.address().port}), 2)`),
      trying('open("mine", "w").write("x")'),
      trying('open("big", "w").write("x" * 80_000_000)'),
      trying("for _ in range(500):\n    threading.Thread(target=time.sleep, args=[5]).start()"),
    ]);
    const { result } = await backlogWithEnv(folder, {
      GITHUB_TOKEN: "made-up-token",
      HARMLESS: "made-up-value",
    });
    const run = { result, row: (number) => result.issues.find((row) => row.number === number) };

    for (const number of [1, 2, 4, 5, 7]) expect(outputOf(run, number)).toMatch(/\nstopped \d+$/);
    expect(outputOf(run, 3)).toMatch(/got through/);
    expect(outputOf(run, 3)).not.toMatch(/made-up|PATH/);
    expect(outputOf(run, 6)).toMatch(/got through/);
    expect(verdicts(run)[8]).toBe("refused");
    expect([readdirSync(outside), connections]).toEqual([[], 0]);
  });

  it("is not run unless the config says so, and never without the sandbox", async () => {
    const left = join(scratchFolder(), "left");
    const bodies = [`It crashes.${python(`import z3\nopen("${left}", "w")`)}`];
    expect(verdicts(await project(bodies, "profile: z3").backlog("--solver", INSTALLED))).toEqual({ 1: null });
    const { folder } = project(bodies);
    const run = await backlogWithEnv(folder, { PATH: "" });
    expect([verdicts(run), existsSync(left)]).toEqual([{ 1: "refused" }, false]);
    expect(run.report).toMatch(/only in the sandbox/);
  });
});
