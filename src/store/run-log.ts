// Writes one run of a command to the tables that users query.
import { digest } from "../support/digest.js";
import type { Database } from "./database.js";
import { Progress } from "./progress.js";

const RUNS_KEPT_PER_SKILL = 1000;
const PRUNED_EVERY = 50;
const LONGEST_FORMULA = 1_000_000;

export interface RunDetails {
  status?: string;
  /** The text whose digest is the run's `input_hash`. */
  input?: string;
  formulas?: { smtlib2: string; result?: string; model?: object; stats?: object }[];
  findings?: { category: string; severity: string; message: string; file?: string; line?: number }[];
}

export interface LoggedRun extends RunDetails {
  skill: string;
  status: string;
  startedAt: Date;
  exitCode: number;
  messages: { level: string; message: string }[];
}

/** Rows that were there when the file was adopted are the user's, and are never removed. */
async function prune(db: Database, skill: string): Promise<void> {
  const lastAdopted = await new Progress(db, "run-log").get("last-adopted", 0);
  const old = "SELECT run_id FROM runs WHERE skill = ? AND run_id > ? ORDER BY run_id DESC LIMIT -1 OFFSET ?";
  for (const table of ["formulas", "findings", "interaction_log", "runs"]) {
    await db.run(`DELETE FROM ${table} WHERE run_id IN (${old})`, [skill, lastAdopted, RUNS_KEPT_PER_SKILL]);
  }
}

export function logRun(db: Database, run: LoggedRun): Promise<void> {
  const { skill, input, formulas = [], findings = [], messages } = run;
  // As SQLite's own datetime() writes it.
  const at = run.startedAt.toISOString().slice(0, 19).replace("T", " ");
  const json = (value: object | undefined): string | null => (value ? JSON.stringify(value) : null);
  return db.transaction(async () => {
    const inserted = await db.first<{ id: number; ordinal: number }>(
      `INSERT INTO runs (skill, input_hash, status, duration_ms, exit_code, timestamp) VALUES (?1, ?, ?, ?, ?, ?)
       RETURNING run_id AS id, (SELECT count(*) FROM runs WHERE skill = ?1) AS ordinal`,
      [
        skill,
        input === undefined ? null : digest(input),
        run.status,
        Date.now() - run.startedAt.getTime(),
        run.exitCode,
        at,
      ],
    );
    const { id = 0, ordinal = 0 } = inserted ?? {};
    await db.putRows(
      "formulas (run_id, smtlib2, result, model, stats, timestamp)",
      formulas.map(({ smtlib2, result, model, stats }) => [
        id,
        smtlib2.slice(0, LONGEST_FORMULA),
        result ?? null,
        json(model),
        json(stats),
        at,
      ]),
    );
    await db.putRows(
      "findings (run_id, category, severity, file, line, message, details, timestamp)",
      findings.map((finding) => [
        id,
        finding.category,
        finding.severity,
        finding.file ?? null,
        finding.line ?? null,
        finding.message,
        json(finding),
        at,
      ]),
    );
    await db.putRows(
      "interaction_log (run_id, level, message, timestamp)",
      messages.map(({ level, message }) => [id, level, message, at]),
    );
    if (ordinal >= RUNS_KEPT_PER_SKILL + PRUNED_EVERY) await prune(db, skill);
  });
}
