import type { Workspace } from "../builds/workspace.js";
import { digest } from "../support/digest.js";

/** Text with this machine's folders written as `$BUILD_DIR` and `.`, so that it holds on another. */
export function portable(text: string, { source }: Workspace, buildFolder: string): string {
  const inBuild = buildFolder === source ? text : text.replaceAll(buildFolder, () => "$BUILD_DIR");
  return inBuild.replaceAll(source, ".");
}

/** The names of our own logs, which tell them from a user's files in the same folder. */
export const OUR_LOGS = /-(?:configuring|building|[\da-f]{6}(?:-\d+)?)\.(?:log|tidy\.log|plist|d)$/;

/** A file name for a unit's raw output. */
export function logName(unit: string): string {
  return `${unit.replace(/[^\w.-]+/g, "_").slice(-80)}-${digest(unit).slice(0, 6)}`;
}
