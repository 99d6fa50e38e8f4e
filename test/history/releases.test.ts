import { chmodSync, existsSync, readFileSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { releaseFilesIn } from "../../src/builds/release-files.js";
import { faults } from "../support/github/index.js";
import {
  COMPILER,
  SOLVER_SOURCE,
  compile,
  fixedThread,
  lacksCompiler,
  solverRepository,
} from "../support/old-solver.js";
import { scratchFolder, writeFiles } from "../support/scratch.js";
import { job, liveProject, readJson } from "../support/solverbot.js";
import { lacksSandbox } from "../support/tools.js";

const zip = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]))),
  );

describe("an asset", () => {
  const profile = { programs: [], build: { solver: "bin/solver" } };

  it("gives the solver and the libraries that it names, and no path", () => {
    const { program, libraries } = releaseFilesIn(
      zip({
        solver: "a launcher",
        "v1/bin/solver": "needs libcore.so.1\0",
        "v1/lib/libcore.so.1": "libcore.so.1.2",
        "v1/lib/libcore.so.1.2": "needs libgmp.so\0",
        "../../libgmp.so": "arithmetic",
        "v1/lib/libjava.so": "a binding",
      }),
      profile,
    );
    expect([program, ...[...libraries].flat()].map(String)).toEqual([
      "needs libcore.so.1\0",
      ...["libcore.so.1", "needs libgmp.so\0", "libgmp.so", "arithmetic"],
    ]);
  });

  function declaringTooMuch() {
    const bytes = Buffer.from(zipSync({ solver: Buffer.from("small") }, { level: 0 }));
    bytes.writeUInt32LE(2 ** 30, bytes.indexOf("PK\x01\x02", 0, "latin1") + 24);
    return bytes;
  }

  it.each([
    [Buffer.from("#!/bin/sh\n"), /neither a zip/],
    [zip({ README: "" }), /holds no solver/],
    [zip({ solver: "x" }).subarray(0, 50), /damaged/],
    [zip({ solver: "other", other: "solver" }), /more than/],
    [declaringTooMuch(), /more than 512 MB/],
  ])("is refused (%#)", (bytes, message) => {
    expect(() => releaseFilesIn(bytes, profile)).toThrow(message);
  });
});

describe.skipIf(lacksCompiler() || lacksSandbox())("backlog --bisect with releases", () => {
  const build = {
    solver: "solver",
    commands: [`$CC -o "$BUILD_DIR/solver" ${SOLVER_SOURCE}`],
    releaseAssets: ["^best", String.raw`\.zip$`],
  };

  async function project() {
    const repository = solverRepository();
    const config = JSON.stringify({ extend: { programs: ["solver"], build } });
    const { github, folder, db, env } = await liveProject({ threads: [fixedThread()], config });
    const settings = ["--source", repository.folder, "--db", db, "--config", join(folder, "solverbot.yml")];
    async function bisect(tracker = ["--repo", "example/solver"], more = {}) {
      const flags = ["--bisect", "--build-dir", join(folder, "build"), ...tracker, ...settings];
      const run = await job(["backlog", ...flags], join(folder, "out"), { ...env, ...COMPILER, ...more });
      // Whatever becomes of the releases, the fix is named.
      expect(run.result?.issues[0].reproduction.fixedBy, run.errors.join()).toEqual({ commit: repository.fix });
      const released = readJson(join(folder, "out/history.json")).runs.filter(({ kind }) => kind === "release");
      return { released, notes: run.result.notes.join("\n") };
    }
    const downloads = () => github.requests.filter(({ path }) => path.includes("/releases/assets/")).length;
    return { ...repository, github, work: folder, bisect, downloads };
  }

  it("runs a release only in the sandbox, deletes it, and downloads nothing twice", async () => {
    const { github, work, git, codeAt, bisect, downloads } = await project();
    const escaped = join(work, "escaped");
    const library = `#include <stdio.h>\n__attribute__((constructor)) void start(void) { fopen("${escaped}", "w"); }`;
    compile(library, join(work, "libcore.so"), "-shared", "-fPIC");
    compile(codeAt("v1.2.0"), join(work, "solver"), "-Wl,--no-as-needed", `-L${work}`, "-lcore");
    const read = (name) => readFileSync(join(work, name));
    github.addRelease("v1.2.0", {
      "best-but-foreign": Buffer.from("\x7fELF for another machine"),
      "linux.zip": zip({ "v/bin/solver": read("solver"), "v/lib/libcore.so": read("libcore.so") }),
      "source.tar.gz": Buffer.from(""),
    });
    const { released, notes } = await bisect();
    const commit = git("rev-parse", "v1.2.0");
    const made = { commit, committedAt: "2025-03-21T12:00:00Z", optimisation: "release", detectors: [] };
    expect(released).toMatchObject([{ commit, run: { result: "shows", build: made } }]);
    expect([notes, existsSync(escaped), readdirSync(join(work, "build/revisions/releases"))]).toEqual(["", false, []]);
    await bisect();
    expect(downloads()).toBe(2);
  });

  it("remembers an asset that is of no use", async () => {
    const { github, bisect, downloads } = await project();
    github.addRelease("v1.2.0", { "linux.zip": zip({ README: "" }) });
    expect((await bisect()).notes).toMatch(/v1\.2\.0: linux\.zip: it holds no solver/);
    expect([(await bisect()).notes, downloads()]).toEqual(["", 1]);
  });

  it.each([
    ["cannot be downloaded", faults.badGateway(), /storage answered 502/],
    ["arrives changed", { body: Buffer.from("other bytes") }, /published digest/],
  ])("goes on without a release that %s, and does not hold that against it", async (_, answer, message) => {
    const { github, work, bisect } = await project();
    github.addRelease("v1.2.0", { "linux.zip": zip({ solver: "" }) });
    github.intercept(({ path }) => path.startsWith("/storage/") && answer);
    expect(await bisect()).toEqual({ released: [], notes: expect.stringMatching(message) });
    expect(readJson(join(work, "out/history.json")).builds.map(({ kind }) => kind)).not.toContain("release");
  });

  it("downloads nothing without a sandbox, and says so", async () => {
    const { github, bisect, downloads } = await project();
    github.addRelease("v1.2.0", { "linux.zip": zip({ solver: "" }) });
    const bin = scratchFolder({ bwrap: "#!/bin/sh\necho 'No permissions to create a namespace' >&2\nexit 1\n" });
    chmodSync(join(bin, "bwrap"), 0o755);
    const { notes } = await bisect(undefined, { PATH: bin + delimiter + process.env.PATH });
    expect([notes, downloads()]).toEqual([expect.stringContaining("run only in the sandbox"), 0]);
  });

  it("takes a fixture's bare program from its folder", async () => {
    const { github, work, codeAt, bisect } = await project();
    writeFiles(work, { "issues/21.json": JSON.stringify(fixedThread()), "releases/v1.2.0/best": "" });
    compile(codeAt("v1.2.0"), join(work, "releases/v1.2.0/best"));
    expect((await bisect(["--fixture", work])).released).toMatchObject([{ run: { result: "shows" } }]);
    expect(github.requests).toEqual([]);
  });
});
