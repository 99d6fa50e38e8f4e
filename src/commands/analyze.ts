import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import type { CheckContext } from "../builds/check-context.js";
import { analyze } from "../checks/analyze/index.js";
import { runCheck, withCheckContext } from "../checks/job.js";
import type { Invocation } from "../config/invocation.js";
import type { CheckResult } from "../findings/finding.js";
import type { CommandResult } from "../report/command-result.js";
import { UsageError } from "../support/errors.js";

const UNIT_SECONDS = 900;

function located(path: string, source: string): string {
  const found = [resolve(source, path), resolve(path)].find(existsSync);
  if (found) return realpathSync(found);
  throw new UsageError(`There is no ${path} in ${source}`, "Give paths from the source's root.");
}

export function analyzeCheck(context: CheckContext): Promise<CheckResult> {
  const { options, operands, workspace, config, db, changed } = context;
  const settings = {
    paths: operands.map((path) => located(path, workspace.source)),
    checkers: config.analyze.checkers,
    usesTidy: options.tidy ?? config.analyze.tidy,
    timeout: options.timeout ?? UNIT_SECONDS,
    rawFolder: resolve(options.outputDir ?? workspace.logs),
    shard: options.shard,
    changed,
  };
  return runCheck(context, {
    family: "analyze",
    job: "analyze",
    title: "Static Analysis",
    perform: (scope) => analyze(workspace, settings, db, scope),
  });
}

export function run(invocation: Invocation): Promise<CommandResult> {
  return withCheckContext(invocation, "analyze", analyzeCheck);
}
