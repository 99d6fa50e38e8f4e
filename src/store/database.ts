// The only file that imports sqlite3, so that the driver can be replaced in one place.
import { promisify } from "node:util";
import type Sqlite from "sqlite3";
import { chunks } from "../support/collections.js";
import { JobError } from "../support/errors.js";

export type SqlValue = string | number | Buffer | null;

const BUSY_TIMEOUT_MS = 30_000;
// SQLite allows 32,766 parameters in a statement; far fewer keep each one small.
const PARAMETERS_PER_INSERT = 2000;

export async function loadDriver(): Promise<typeof Sqlite> {
  try {
    return (await import("sqlite3")).default;
  } catch (error) {
    const remedy = "Let its install script run: `npm approve-scripts sqlite3`, then `npm rebuild sqlite3`.";
    throw new JobError("The native part of the package sqlite3 is missing", remedy, { cause: error });
  }
}

export class Database {
  private constructor(private readonly handle: Sqlite.Database) {}

  static async open(path: string, { isReadOnly = false } = {}): Promise<Database> {
    const sqlite3 = await loadDriver();
    const mode =
      (isReadOnly ? sqlite3.OPEN_READONLY : sqlite3.OPEN_READWRITE | sqlite3.OPEN_CREATE) | sqlite3.OPEN_FULLMUTEX;
    const handle = await new Promise<Sqlite.Database>((resolve, reject) => {
      const opened: Sqlite.Database = new sqlite3.Database(path, mode, (error) => {
        if (error) reject(error);
        else resolve(opened);
      });
    });
    handle.configure("busyTimeout", BUSY_TIMEOUT_MS);
    return new Database(handle);
  }

  /** Runs several statements that take no parameters. */
  script(sql: string): Promise<void> {
    return promisify(this.handle.exec.bind(this.handle))(sql);
  }

  run(sql: string, parameters: readonly SqlValue[] = []): Promise<void> {
    return promisify<string, readonly SqlValue[], undefined>(this.handle.run.bind(this.handle))(sql, parameters);
  }

  all<Row>(sql: string, parameters: readonly SqlValue[] = []): Promise<Row[]> {
    return promisify<string, readonly SqlValue[], Row[]>(this.handle.all.bind(this.handle))(sql, parameters);
  }

  async first<Row>(sql: string, parameters: readonly SqlValue[] = []): Promise<Row | undefined> {
    return (await this.all<Row>(sql, parameters))[0];
  }

  /** Inserts or replaces many rows at once. `target` is a table with its columns, as in `flags (number, kind)`. */
  async putRows(target: string, rows: readonly (readonly SqlValue[])[]): Promise<void> {
    const width = rows[0]?.length ?? 1;
    const placeholders = `(${Array<string>(width).fill("?").join(",")})`;
    for (const chunk of chunks(rows, Math.floor(PARAMETERS_PER_INSERT / width))) {
      await this.run(
        `INSERT OR REPLACE INTO ${target} VALUES ${chunk.map(() => placeholders).join(",")}`,
        chunk.flat(),
      );
    }
  }

  /** Transactions do not nest. */
  async transaction<T>(work: () => Promise<T>): Promise<T> {
    await this.script("BEGIN IMMEDIATE");
    try {
      const result = await work();
      await this.script("COMMIT");
      return result;
    } catch (error) {
      // After some errors, such as a full disk, SQLite has rolled back already.
      await this.script("ROLLBACK").catch(() => undefined);
      throw error;
    }
  }

  close(): Promise<void> {
    return promisify(this.handle.close.bind(this.handle))();
  }
}
