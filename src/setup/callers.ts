// Fits the shipped callers to a repository.
import { gitLines } from "../git/run.js";
import { originOf } from "../git/work-tree.js";
import { UsageError } from "../support/errors.js";
import { PACKAGE_ROOT } from "../support/package-root.js";
import { ACTION_PLACEHOLDER, shippedText } from "./workflow-files.js";

export interface Fitting {
  /** As OWNER/NAME@REF. */
  action: string;
  defaultBranch: string | undefined;
}

export function callerText(name: string, { action, defaultBranch }: Fitting): string {
  const [repository = "", ref = ""] = action.split("@");
  const branches = JSON.stringify(defaultBranch);
  const text = shippedText(name).replace("[main, master]", (usual) => (defaultBranch ? `[${branches}]` : usual));
  // The first line tells how to do by hand what is done here.
  return action === ACTION_PLACEHOLDER
    ? text
    : text
        .replace(/^#.*\n/, "")
        .replace(/OWNER\/solverbot(\S+)@main/, (_, path: string) => `${repository}${path}@${ref}`);
}

/** Known only of a clone. */
export async function defaultBranchOf(source: string): Promise<string | undefined> {
  const [ref] = await gitLines(source, ["symbolic-ref", "--quiet", "refs/remotes/origin/HEAD"]).catch(() => []);
  return ref?.replace("refs/remotes/origin/", "");
}

/** Where this copy of solverbot was cloned from is where a workflow can find it too. */
export async function actionReference(given: string | undefined): Promise<string> {
  if (given !== undefined && !/^[\w.-]+\/[\w.-]+@[\w./-]+$/.test(given))
    throw new UsageError(`"${given}" is not an action`, "Write it as OWNER/NAME@REF.");
  const { repository, commit } = await originOf(PACKAGE_ROOT);
  return given ?? (repository && commit ? `${repository}@${commit}` : ACTION_PLACEHOLDER);
}
