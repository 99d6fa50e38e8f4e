// All that a search needs of a repository.
import type { Workspace } from "../builds/workspace.js";
import type { History } from "../git/history.js";
import type { Database } from "../store/database.js";
import { Lines } from "./lines.js";
import { HistoryStore } from "./store.js";

export interface Past {
  lines: Lines;
  store: HistoryStore;
  workspace: Workspace;
}

export async function openPast(workspace: Workspace, history: History, db: Database): Promise<Past> {
  return { workspace, lines: new Lines(history, workspace.profile), store: await HistoryStore.open(db) };
}
