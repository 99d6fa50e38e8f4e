import { existsSync, mkdirSync, renameSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { JobError, codeOf, messageOf } from "../support/errors.js";
import type { Log } from "../support/log.js";
import { Database } from "./database.js";
import { MIGRATIONS } from "./migrations/index.js";

class CorruptState extends Error {}

function isCorruption(error: unknown): boolean {
  return error instanceof CorruptState || codeOf(error) === "SQLITE_CORRUPT" || codeOf(error) === "SQLITE_NOTADB";
}

async function versionOf(db: Database, path: string): Promise<number> {
  const version = (await db.first<{ user_version: number }>("PRAGMA user_version"))?.user_version ?? 0;
  if (version <= MIGRATIONS.length) return version;
  throw new JobError(
    `The state file ${path} has format ${version}, and this solverbot reads up to ${MIGRATIONS.length}`,
    "Upgrade solverbot, or give another file with --db.",
  );
}

async function migrate(db: Database, path: string, isQuick: boolean): Promise<void> {
  const version = await versionOf(db, path);
  const health = isQuick ? "ok" : (await db.first<{ quick_check: string }>("PRAGMA quick_check(1)"))?.quick_check;
  if (health !== "ok") throw new CorruptState(health);
  if (version === MIGRATIONS.length) return;
  await db.transaction(async () => {
    // Asked again under the lock: another run may have migrated meanwhile.
    for (const migration of MIGRATIONS.slice(await versionOf(db, path))) await db.script(migration);
    await db.script(`PRAGMA user_version = ${MIGRATIONS.length}`);
  });
}

async function openMigrated(path: string, isQuick: boolean): Promise<Database> {
  mkdirSync(dirname(path), { recursive: true });
  const db = await Database.open(path);
  try {
    await migrate(db, path, isQuick);
    return db;
  } catch (error) {
    await db.close();
    throw error;
  }
}

function setAside(path: string): string {
  let target = `${path}.corrupt`;
  for (let copy = 2; existsSync(target); copy++) target = `${path}.corrupt-${copy}`;
  renameSync(path, target);
  if (existsSync(`${path}-journal`)) renameSync(`${path}-journal`, `${target}-journal`);
  return target;
}

async function openOrReplace(path: string, log: Log, isQuick: boolean): Promise<Database> {
  try {
    return await openMigrated(path, isQuick);
  } catch (error) {
    if (!isCorruption(error)) throw error;
    const kept = setAside(path);
    log.warn(
      `The state file ${path} is corrupt (${messageOf(error).replace(/\s+/g, " ")}). ` +
        `It was moved to ${kept} and this run starts a new one; nothing will be posted twice.`,
    );
    return openMigrated(path, isQuick);
  }
}

function unusable(path: string, error: unknown): JobError {
  return new JobError(
    `Cannot use the state file ${path}: ${messageOf(error)}`,
    "Check its permissions and the free space, or give another file with --db.",
    { cause: error },
  );
}

/** Fails on a state that `withState` would replace or has replaced. Opening it also undoes what a killed run left half done. */
export async function requireSoundState(path: string, remedy: string): Promise<void> {
  if (existsSync(`${path}.corrupt`)) throw new JobError(`The state file ${path} was found corrupt in this run`, remedy);
  if (statSync(path).size === 0) throw new JobError(`The state file ${path} is empty`, remedy);
  const db = await openMigrated(path, false).catch((error: unknown) => {
    if (isCorruption(error)) throw new JobError(`The state file ${path} is corrupt (${messageOf(error)})`, remedy);
    throw error instanceof JobError ? error : unusable(path, error);
  });
  await db.close();
}

/** Opens the state at the current format, runs `work`, and closes it. `isQuick` spares reading the whole file for damage. */
export async function withState<T>(
  path: string,
  log: Log,
  work: (db: Database) => Promise<T>,
  { isQuick = false } = {},
): Promise<T> {
  const db = await openOrReplace(path, log, isQuick).catch((error: unknown) => {
    throw error instanceof JobError ? error : unusable(path, error);
  });
  try {
    return await work(db);
  } catch (error) {
    throw codeOf(error)?.startsWith("SQLITE_") ? unusable(path, error) : error;
  } finally {
    await db.close();
  }
}
