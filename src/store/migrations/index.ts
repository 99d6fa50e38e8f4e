import { backlogTables } from "./001-backlog.js";
import { gitTables } from "./002-git.js";
import { rerunTables } from "./003-reruns.js";
import { findingTables } from "./004-findings.js";
import { runLogTables } from "./005-run-log.js";
import { runRecords } from "./006-runs.js";
import { historyTables } from "./007-history.js";
import { coverageTable } from "./008-coverage.js";
import { evidenceTable } from "./009-evidence.js";

/** The state's version is the number of these that it has had. A released migration is never edited; add another. */
export const MIGRATIONS: readonly string[] = [
  backlogTables,
  gitTables,
  rerunTables,
  findingTables,
  runLogTables,
  runRecords,
  historyTables,
  coverageTable,
  evidenceTable,
];
