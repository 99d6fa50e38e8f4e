import { execFile } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { PROJECT } from "../support/runner/index.js";
import { scratchFolder } from "../support/scratch.js";

const COUNTER = `
import { readFileSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { exclusively } from ${JSON.stringify(join(PROJECT, "dist/store/lock.js"))};
for (let round = 0; round < 15; round++)
  await exclusively("count", async () => {
    const count = Number(readFileSync("count", "utf8"));
    await sleep(15);
    writeFileSync("count", String(count + 1));
  });`;

it("processes take turns, though each removes the lock's file, and none is left", async () => {
  const folder = scratchFolder({ count: "0" });
  const count = () =>
    promisify(execFile)(process.execPath, ["--input-type=module", "-e", COUNTER], {
      cwd: folder,
      env: { TMPDIR: folder },
    });
  await Promise.all([count(), count(), count()]);
  expect([readFileSync(join(folder, "count"), "utf8"), readdirSync(folder)]).toEqual(["45", ["count"]]);
});
