// Examines GitHub's side, by reading alone.
import type { Invocation } from "../../config/invocation.js";
import type { Config } from "../../config/schema.js";
import { GitHubClient, READ_ISSUES } from "../../github/client.js";
import { chooseCategory } from "../../github/publish/discussion.js";
import { describeRepository, type LiveRepository } from "../../github/repository.js";
import { examined, fail, ok, warn, type Diagnosis, type Health } from "./examination.js";

async function writeAccess(client: GitHubClient, { slug }: LiveRepository): Promise<Health> {
  const { headers, data } = await client.read(READ_ISSUES, ({ rest }) => rest.repos.get(slug));
  const scopes = headers["x-oauth-scopes"]?.split(/,\s*/);
  if (!scopes)
    return warn(
      "GitHub does not tell what this kind of token may write. `publish` needs `issues: write` and `discussions: write`.",
    );
  if (scopes.includes("repo") || (scopes.includes("public_repo") && !data.private))
    return ok("its scopes allow comments and discussions");
  return fail(
    "The token cannot write, so `publish` would fail. Give it the scope public_repo, or repo for a private repository.",
  );
}

export async function examineGitHub(
  repo: string | undefined,
  config: Config,
  { env, log }: Invocation,
): Promise<Diagnosis[]> {
  if (repo === undefined)
    return [{ subject: "token", ...warn("Not checked, since the repository is not known. Add --repo OWNER/NAME.") }];
  let reached: { client: GitHubClient; repository: LiveRepository } | undefined;
  const token = await examined("token", async () => {
    const client = new GitHubClient({ repository: repo, env, log });
    const repository = await describeRepository(client);
    reached = { client, repository };
    if (repository.isArchived || !repository.hasIssues)
      return fail(`${repository.name} is archived or has its issues turned off. Change that in its settings.`);
    if (repository.defaultBranch === null)
      return fail("It reads issues but not commits. Give it the permission `contents: read`.");
    return ok(`it reads the ${repository.openIssues} open issues of ${repository.name}`);
  });
  if (!reached) return [token];
  const { client, repository } = reached;
  return [
    token,
    await examined("writing", () => writeAccess(client, repository)),
    await examined("discussions", async () => {
      if (config.report.target === "issue") return ok("reports go to a tracking issue");
      if (!repository.hasDiscussions)
        return warn(
          "Discussions are off, so reports go to a tracking issue. Turn them on in the repository's settings.",
        );
      const { name, problem } = await chooseCategory(client, config);
      return problem
        ? fail(`${problem} Create it, or mend report.category.`)
        : ok(`reports go to the category ${name}`);
    }),
  ];
}
