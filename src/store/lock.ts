import { closeSync, fstatSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { digest } from "../support/digest.js";
import { JobError, codeOf, messageOf } from "../support/errors.js";
import { Database } from "./database.js";

const POLL_MS = 100;
const LONGEST_WAIT_MS = 15 * 60 * 1000;

async function acquire(db: Database, deadline: number): Promise<void> {
  await db.script("PRAGMA busy_timeout = 0");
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

/**
 * Runs `work` while no other process of this machine works under that name. The system frees the lock of one that is
 * killed. The holder removes the file, so whoever waited on it finds it gone or replaced, and starts again.
 */
export async function exclusively<T>(name: string, work: () => Promise<T>): Promise<T> {
  const path = join(tmpdir(), `solverbot-${digest([process.getuid?.(), name])}.lock`);
  const deadline = Date.now() + LONGEST_WAIT_MS;
  for (;;) {
    // If this file is still linked once the lock is ours, it has had the name all along, so SQLite opened the same.
    const pinned = openSync(path, "a");
    let db: Database | undefined;
    try {
      db = await Database.open(path);
      await acquire(db, deadline);
      if (fstatSync(pinned).nlink === 0) continue;
      return await work().finally(() => {
        rmSync(path, { force: true });
      });
    } finally {
      await db?.close();
      closeSync(pinned);
    }
  }
}
