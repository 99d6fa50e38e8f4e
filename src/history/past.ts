// All that a search needs of a repository.
import type { Workspace } from "../builds/workspace.js";
import { Evidence } from "../evidence/table.js";
import type { History } from "../git/history.js";
import type { Database } from "../store/database.js";
import { Lines } from "./lines.js";
import { BuildLog } from "./store.js";

export interface Past {
  lines: Lines;
  evidence: Evidence;
  store: BuildLog;
  workspace: Workspace;
}

export async function openPast(workspace: Workspace, history: History, db: Database): Promise<Past> {
  return {
    workspace,
    lines: new Lines(history, workspace.profile),
    evidence: await Evidence.of(db),
    store: await BuildLog.open(db),
  };
}
