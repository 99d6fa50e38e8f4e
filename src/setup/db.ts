import { existsSync } from "node:fs";
import type { Invocation } from "../config/invocation.js";
import type { Options } from "../config/options.js";
import { statePath } from "../config/state-path.js";
import { jsonText, type CommandResult } from "../report/command-result.js";
import { textTable } from "../report/text-table.js";
import { Database, type SqlValue } from "../store/database.js";
import { withState } from "../store/state-file.js";
import { UsageError, messageOf } from "../support/errors.js";

// The file is opened read-only as well. This keeps out ATTACH and VACUUM INTO, which write to other files.
const READS = /^\s*(?:select|with|values|explain|pragma)\b/i;
const QUOTED_OR_COMMENT = /'[^']*'|"[^"]*"|--.*|\/\*[^]*?\*\//g;

function readOnly(sql: string | undefined): string {
  const bare = (sql ?? "").replace(QUOTED_OR_COMMENT, " ");
  if (sql !== undefined && READS.test(bare) && !/;\s*[^\s;]/.test(bare)) return sql;
  throw new UsageError("db query takes one statement that only reads", 'Give one such as "SELECT * FROM runs".');
}

function statementFor(action: string, sql: string | undefined, { skill, runId, last }: Options): [string, SqlValue[]] {
  switch (action) {
    case "status":
      return ["SELECT skill, status, count(*) AS runs, max(timestamp) AS latest FROM runs GROUP BY skill, status", []];
    case "runs":
      return [
        "SELECT * FROM runs WHERE skill = coalesce(?, skill) ORDER BY run_id DESC LIMIT ?",
        [skill ?? null, last ?? 10],
      ];
    case "log":
      return [
        "SELECT * FROM (SELECT * FROM interaction_log WHERE ?1 IS NULL OR run_id = ?1 ORDER BY log_id DESC LIMIT ?2) ORDER BY log_id",
        [runId ?? null, last ?? 50],
      ];
    case "query":
      return [readOnly(sql), []];
    default:
      throw new UsageError(`db has no action "${action}"`, "Give init, status, runs, log or query.");
  }
}

export async function run({ options, operands: [action = "", sql], log }: Invocation): Promise<CommandResult> {
  const path = statePath(options);
  if (action === "init")
    return withState(path, log, () =>
      Promise.resolve({ stdout: options.json ? jsonText({ path }) : `${path} is ready.\n` }),
    );
  const [statement, parameters] = statementFor(action, sql, options);
  if (!existsSync(path))
    throw new UsageError(`There is no database ${path}`, "Run any command or `solverbot db init` first, or give --db.");

  const db = await Database.open(path, { isReadOnly: true });
  try {
    const rows = await db.all<Record<string, SqlValue>>(statement, parameters);
    const cells = rows.map((row) =>
      Object.values(row).map((value) => (Buffer.isBuffer(value) ? `(${value.length} bytes)` : String(value ?? ""))),
    );
    return {
      stdout: options.json ? jsonText(rows) : `${rows[0] ? textTable(Object.keys(rows[0]), cells) : "No rows."}\n`,
    };
  } catch (error) {
    throw new UsageError(
      `Cannot query ${path}: ${messageOf(error)}`,
      "The tables are listed in solverbot's docs/state.md.",
    );
  } finally {
    await db.close();
  }
}
