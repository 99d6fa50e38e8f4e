import type { Invocation } from "../../config/invocation.js";
import { repositoryRoot } from "../../config/repository-root.js";
import { resolveProfile } from "../../config/resolve-profile.js";
import { configSchema } from "../../config/schema.js";
import { loadConfig, markersIn, requiredSource } from "../../config/settings.js";
import { originOf } from "../../git/work-tree.js";
import type { CommandResult } from "../../report/command-result.js";
import { counted, plain, table } from "../../report/markdown.js";
import { EXIT } from "../../support/errors.js";
import { examined, ok } from "./examination.js";
import { examineGitHub } from "./github.js";
import { examineMachine } from "./machine.js";

export async function run(invocation: Invocation): Promise<CommandResult> {
  const { options, env } = invocation;
  const folder = requiredSource(options.source ?? ".");
  const source = repositoryRoot(folder) ?? folder;
  const repository = options.repo ?? (await originOf(source)).repository ?? env.GITHUB_REPOSITORY;
  let config = configSchema.parse({});
  const settings = await examined("config", async () => {
    config = await loadConfig({ ...options, source });
    return ok("it is valid");
  });
  const profile = resolveProfile(options.profile, config, { paths: markersIn(source), repository });
  const diagnoses = [
    settings,
    { subject: "profile", ...ok(profile.name) },
    ...(await examineGitHub(repository, config, invocation)),
    ...(await examineMachine(source, profile, config, invocation)),
  ];
  const { length } = diagnoses.filter(({ status }) => status === "fail");
  return {
    stdout: diagnoses
      .map(({ status, subject, detail }) => `${status.padEnd(4)}  ${subject.padEnd(11)}  ${detail}\n`)
      .join(""),
    summary: table(
      ["Status", "Check", "Detail"],
      diagnoses.map(({ status, subject, detail }) => [status, subject, plain(detail, 1000)]),
    ),
    failure: length > 0 ? { exitCode: EXIT.findings, message: `${counted(length, "check")} failed.` } : undefined,
  };
}
