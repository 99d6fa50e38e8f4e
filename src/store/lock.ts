import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { digest } from "../support/digest.js";
import { JobError, codeOf, messageOf } from "../support/errors.js";
import { Database } from "./database.js";

const POLL_MS = 100;
const LONGEST_WAIT_MS = 15 * 60 * 1000;

async function acquire(db: Database): Promise<void> {
  await db.script("PRAGMA busy_timeout = 0");
  const deadline = Date.now() + LONGEST_WAIT_MS;
  for (;;) {
    try {
      await db.script("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");
      return;
    } catch (error) {
      if (codeOf(error) !== "SQLITE_BUSY" || Date.now() > deadline) {
        throw new JobError(
          `Cannot take turns with other runs on this machine: ${messageOf(error)}`,
          "Run again when they have ended.",
        );
      }
    }
    await sleep(POLL_MS);
  }
}

/** Runs `work` while no other process of this machine works under that name. The system frees the lock of one that is killed. */
export async function exclusively<T>(name: string, work: () => Promise<T>): Promise<T> {
  const db = await Database.open(join(tmpdir(), `solverbot-${digest([process.getuid?.(), name])}.lock`));
  try {
    await acquire(db);
    return await work();
  } finally {
    await db.close();
  }
}
