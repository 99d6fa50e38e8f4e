// What every check is given.
import type { Invocation } from "../config/invocation.js";
import type { Config } from "../config/schema.js";
import type { CheckResult } from "../findings/finding.js";
import type { Issues } from "../github/open-tracker.js";
import type { Database } from "../store/database.js";
import type { Workspace } from "./workspace.js";

export interface CheckContext extends Invocation {
  workspace: Workspace;
  config: Config;
  db: Database;
  out: string;
  /** Keeps this project's state apart from that of others in the same file. */
  project: string;
  /** The folder of .smt2 files. */
  inputs: string | undefined;
  /** What `--changed-since` names. */
  changed: ReadonlySet<string> | undefined;
  about: Pick<CheckResult, "repository" | "repositoryUrl" | "revision" | "ranAt" | "shard">;
  openIssues: () => Promise<Issues>;
  /** Closed ones too, as far as the API allowance goes. */
  allIssues: () => Promise<Issues>;
}
