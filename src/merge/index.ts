// Makes one result of the shards of a job, or of different checks.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Invocation } from "../config/invocation.js";
import { loadConfig, outputFolder } from "../config/settings.js";
import { statePath } from "../config/state-path.js";
import { concludeCheck, type Conclusion } from "../findings/conclusion.js";
import { mergeResults } from "../findings/merge.js";
import { joinCorpora } from "../fuzz/guidance/stored.js";
import { groupedByCause } from "../fuzz/report/grouping.js";
import { HISTORY_FILE, historyText, joinHistories, writeHistory, type HistoryFile } from "../history/file.js";
import type { CommandResult } from "../report/command-result.js";
import { prepareJobFiles, writeJobFiles } from "../report/job-files.js";
import { withState } from "../store/state-file.js";
import { unique } from "../support/collections.js";
import { EXIT, JobError, UsageError } from "../support/errors.js";
import { joinBacklogs, missingFromBacklog } from "./backlog.js";
import { readParts, type Parts } from "./parts.js";

function whyUnjoinable({ checks, backlogs }: Parts): UsageError | undefined {
  if (checks.length > 0 && backlogs.length > 0)
    return new UsageError("The results are of checks and of the backlog", "Merge each kind by itself.");
  const results = [...checks, ...backlogs.map(({ result }) => result)];
  return unique(results.map(({ repository, revision }) => JSON.stringify([repository, revision]))).length > 1
    ? new UsageError("The results are of different repositories or revisions", "Merge the shards of one run.")
    : undefined;
}

async function concludeParts(
  parts: Parts,
  history: HistoryFile | undefined,
  job: Omit<Conclusion, "config">,
): Promise<CommandResult> {
  const [check, ...otherChecks] = parts.checks;
  const [backlog, ...otherBacklogs] = parts.backlogs.map(({ result }) => result);
  const unjoinable = whyUnjoinable(parts);
  const unreadable = parts.errors.map(({ message }) => message);
  const stdout = history ? `Joined ${historyText(history)}.\n` : "";
  const refusal = (...messages: string[]): CommandResult["failure"] =>
    messages.length > 0 ? { exitCode: EXIT.usage, message: messages.join("\n") } : undefined;

  if (unjoinable) return { stdout, failure: refusal(...unreadable, unjoinable.message) };
  if (check && unreadable.length === 0) {
    const [corpus, ...otherCorpora] = parts.corpora;
    if (corpus)
      await withState(statePath(job.options), job.log, (db) => joinCorpora(db, [corpus, ...otherCorpora], job.out));
    const merged = mergeResults([check, ...otherChecks]);
    return concludeCheck(
      { ...merged, findings: groupedByCause(merged.findings) },
      { ...job, config: await loadConfig(job.options) },
    );
  }
  if (!backlog) return { stdout, summary: stdout, failure: refusal(...unreadable) };

  const missing = missingFromBacklog(parts.backlogs);
  const files = joinBacklogs([backlog, ...otherBacklogs], history, [...unreadable, ...missing]);
  writeJobFiles(job.paths, files);
  const incomplete = { exitCode: EXIT.failed, message: `${missing.join(" ")} What the others saw is kept.` };
  return {
    stdout: files.report,
    summary: files.summary,
    outputs: { ...job.paths, status: "noop", writes: 0 },
    failure: refusal(...unreadable) ?? (missing.length > 0 ? incomplete : undefined),
  };
}

export async function merge(invocation: Invocation): Promise<CommandResult> {
  const { options, operands, log } = invocation;
  const out = resolve(outputFolder(options, "merge"));
  const parts = readParts(operands, out);
  const paths = prepareJobFiles(out);
  if ([parts.checks, parts.backlogs, parts.histories, parts.errors].flat().length === 0)
    throw new JobError(
      `There is no result.json or ${HISTORY_FILE} in ${operands.join(", ")}`,
      "Check that the shards ran, and give an --out that is not one of them.",
    );
  // The histories cost hours and hold at any revision, so they are kept whatever is wrong with the rest.
  const history =
    parts.histories.length > 0
      ? await withState(statePath(options), log, (db) => joinHistories(db, parts.histories))
      : undefined;
  const kept = history && { history: writeHistory(out, history) };
  const result = await concludeParts(parts, history, { ...invocation, out, paths });
  const absent = operands.filter((path) => !existsSync(path));
  const lacking = { exitCode: EXIT.failed, message: `There is no ${absent.join(", ")}. What the others saw is kept.` };
  return {
    ...result,
    outputs: { ...result.outputs, ...kept },
    failure: result.failure ?? (history && absent.length > 0 ? lacking : undefined),
  };
}
