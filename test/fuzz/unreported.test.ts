import { join } from "node:path";
import { expect, it } from "vitest";
import { withState } from "../../src/store/state-file.js";
import { scratchFolder } from "../support/scratch.js";
import { job } from "../support/solverbot.js";
import { lacks, wrapper } from "../support/tools.js";

it.skipIf(lacks("z3"))("fuzz reports on its next run what it found and then failed to save", async () => {
  const folder = scratchFolder({ "seed.smt2": "(declare-const seeded Bool)(assert seeded)(check-sat)" });
  const db = join(folder, "state.db");
  const solver = wrapper('[ -f "$input" ] || exit 1\ngrep -q seeded "$input" && kill -SEGV $$\nexec z3 "$@"');
  const flags = ["--solver", solver, "--db", db, "--seed", 1, "--count", 1, "--default-options", "--theories", "BOOL"];
  const fuzz = (...more) => job(["fuzz", ...flags, ...more], join(folder, "out"));
  const alter = (sql) => withState(db, console, (state) => state.run(sql));

  await alter("CREATE TRIGGER full BEFORE INSERT ON known_findings BEGIN SELECT RAISE(ABORT, 'disk is full'); END");
  const failed = await fuzz("--strategy", "mutation", "--seed-file", join(folder, "seed.smt2"));
  expect([failed.exitCode, failed.progress.join()]).toEqual([3, expect.stringContaining("Found: crash")]);
  await alter("DROP TRIGGER full");
  expect((await fuzz()).result.findings).toMatchObject([{ category: "crash", state: "new" }]);
  expect((await fuzz()).result.findings).toMatchObject([{ category: "crash", state: "known" }]);
});
