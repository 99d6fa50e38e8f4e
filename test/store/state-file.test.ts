import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { Progress } from "../../src/store/progress.js";
import { withState } from "../../src/store/state-file.js";
import { recordingLog, scratchFolder } from "../support/scratch.js";

const put = (value) => (db) => new Progress(db, "tracker").set("name", value);
const get = (db) => new Progress(db, "tracker").get("name", "absent");

it("keeps a value from one run to the next, SQL syntax and all", async () => {
  const path = join(scratchFolder(), "new/folder/state.db");
  await withState(path, recordingLog(), put("'); DROP TABLE progress; --"));
  expect(await withState(path, recordingLog(), get)).toBe("'); DROP TABLE progress; --");
});

it.each([
  ["not a database", () => Buffer.from("just some text, long enough to be taken for a header")],
  ["cut short", (bytes) => bytes.subarray(0, 10_000)],
  ["overwritten in the middle", (bytes) => bytes.fill(0xff, 4096, 12_288)],
])("sets aside a file that is %s, and never overwrites one set aside", async (_, damage) => {
  const folder = scratchFolder();
  const path = join(folder, "state.db");
  for (const kept of ["state.db.corrupt", "state.db.corrupt-2"]) {
    await withState(path, recordingLog(), put(kept));
    const damaged = damage(readFileSync(path));
    writeFileSync(path, damaged);
    const log = recordingLog();
    expect(await withState(path, log, get)).toBe("absent");
    expect(readFileSync(join(folder, kept))).toEqual(damaged);
    expect(log.lines.warn).toEqual([expect.stringMatching(/^[^\n]*is corrupt[^\n]*moved to[^\n]*$/)]);
  }
});

it("refuses the state of a newer version and leaves it whole", async () => {
  const folder = scratchFolder();
  const path = join(folder, "state.db");
  await withState(path, recordingLog(), (db) => db.script("PRAGMA user_version = 999"));
  const before = readFileSync(path);
  await expect(withState(path, recordingLog(), get)).rejects.toThrow(/format 999.*Upgrade solverbot/);
  expect(readFileSync(path)).toEqual(before);
  expect(readdirSync(folder)).toEqual(["state.db"]);
});

it("names a state path that cannot be used", async () => {
  await expect(withState(scratchFolder(), recordingLog(), get)).rejects.toThrow(/Cannot use the state file.*--db/);
});

it("undoes a transaction that fails", async () => {
  await withState(join(scratchFolder(), "state.db"), recordingLog(), async (db) => {
    const failing = db.transaction(() => put("half")(db).then(() => db.run("NOT SQL")));
    await expect(failing).rejects.toThrow("syntax error");
    expect(await get(db)).toBe("absent");
  });
});
