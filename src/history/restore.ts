// Brings what bisection learnt to a fresh machine: from a run's artifact, and from a copy that is there already.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { unzipSync, type UnzipFileInfo } from "fflate";
import type { Invocation } from "../config/invocation.js";
import { outputFolder, requiredRepo } from "../config/settings.js";
import { statePath } from "../config/state-path.js";
import { downloadArtifact, lastArtifact, requiredWorkflow, type Artifact } from "../github/artifacts.js";
import { GitHubClient } from "../github/client.js";
import { megabytes } from "../github/download.js";
import type { CommandResult } from "../report/command-result.js";
import { withState } from "../store/state-file.js";
import { ExpectedError, JobError, UsageError, messageOf } from "../support/errors.js";
import { decodeTextFile, readJsonFile } from "../support/text-file.js";
import {
  HISTORY_FILE,
  MOST_HISTORY_BYTES,
  historyFrom,
  historyText,
  joinHistories,
  writeHistory,
  type HistoryFile,
} from "./file.js";

const ARTIFACT = "solverbot-history";

interface Restored {
  history: HistoryFile;
  status: "cache" | "artifact";
  origin: string;
}

function fromCache(path: string, { log }: Invocation): Restored | null {
  if (!existsSync(path)) return null;
  try {
    return { history: historyFrom(readJsonFile(path, "the history"), path), status: "cache", origin: path };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    log.warn(`${error.message} The last artifact is taken alone.`);
    return null;
  }
}

function historyIn(zip: Buffer | null, { runId }: Artifact): HistoryFile {
  try {
    // An entry is inflated into a buffer of its declared size, so a false declaration cannot pass the cap.
    const filter = ({ name, originalSize }: UnzipFileInfo): boolean =>
      name === HISTORY_FILE && originalSize <= MOST_HISTORY_BYTES;
    const bytes = zip && unzipSync(zip, { filter })[HISTORY_FILE];
    if (!bytes) throw new Error(`it holds no ${HISTORY_FILE} of at most ${megabytes(MOST_HISTORY_BYTES)}`);
    return historyFrom(JSON.parse(decodeTextFile(bytes, HISTORY_FILE)), HISTORY_FILE);
  } catch (error) {
    // Going on without it would put an older or an empty result in its place.
    throw new JobError(
      `Cannot use the artifact ${ARTIFACT} of run ${runId}: ${messageOf(error)}`,
      "If it is damaged, delete it, and the one before it is taken.",
    );
  }
}

async function fromArtifact(invocation: Invocation): Promise<Restored | null> {
  const { options, env, log } = invocation;
  const workflow = requiredWorkflow(invocation);
  const client = new GitHubClient({ repository: requiredRepo(options), env, log });
  const artifact = await lastArtifact(client, workflow, ARTIFACT);
  if (artifact?.isExpired) log.warn(`The artifact ${ARTIFACT} of run ${artifact.runId} has expired.`);
  if (!artifact || artifact.isExpired) return null;
  const history = historyIn(await downloadArtifact(client, artifact, MOST_HISTORY_BYTES), artifact);
  return { history, status: "artifact", origin: `run ${artifact.runId} of ${workflow}` };
}

export async function restoreHistory(invocation: Invocation): Promise<CommandResult> {
  const { options, log } = invocation;
  const out = resolve(outputFolder(options, "restore"));
  const cached = fromCache(join(out, HISTORY_FILE), invocation);
  // A copied backlog workflow keeps an old cache alive, although a called bisect workflow saves only artifacts.
  const downloaded = await fromArtifact(invocation).catch((error: unknown) => {
    if (!cached || !(error instanceof ExpectedError)) throw error;
    // With no token or no repository, nobody has asked for an artifact.
    if (error instanceof JobError) log.warn(`Only the cache's copy is taken. ${error.message}`);
    return null;
  });
  const restored = cached ?? downloaded;
  if (!restored) return { stdout: "No-op: no earlier bisection was found.\n", outputs: { status: "noop" } };
  const { history, status, origin } = restored;
  const histories = [cached, downloaded].flatMap((one) => one?.history ?? []);
  await withState(statePath(options), log, (db) => joinHistories(db, histories));
  return {
    stdout: `Restored ${historyText(history)}, from ${origin}.\n`,
    outputs: { status, history: status === "cache" ? origin : writeHistory(out, history) },
  };
}
