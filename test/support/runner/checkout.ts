// actions/checkout, fetching from a local folder in the way that the real one fetches from GitHub.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { StepFailure } from "./commands.js";
import { absolute, linesOf } from "./files.js";

async function git(cwd, ...args) {
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };
  const { stdout } = await promisify(execFile)("git", args, { cwd, env }).catch((error) => {
    throw new StepFailure(error.message);
  });
  return stdout.trim();
}

export const revisionOf = (folder, ref) => git(folder, "rev-parse", "--verify", "--end-of-options", `${ref}^{commit}`);

async function checkOut({ job, inputs }) {
  const { branch, github } = job.run;
  const repository = inputs.repository ? job.run.otherRepositories?.[inputs.repository] : job.run.repository;
  if (!repository) throw new Error("actions/checkout needs the option `repository`");
  if ((job.permissions.contents ?? "none") === "none") throw new StepFailure("The token may not read the repository");
  const folder = absolute(job, inputs.path ?? "");
  const commit = await revisionOf(repository, inputs.ref || (inputs.repository ? "HEAD" : job.run.sha));
  const depth = Number(inputs["fetch-depth"] || 1);
  const sparse = linesOf(inputs["sparse-checkout"]);
  const filter = inputs.filter || (sparse.length > 0 && "blob:none");
  const tags = "+refs/tags/*:refs/tags/*";
  const wanted =
    depth === 0
      ? ["+refs/heads/*:refs/remotes/origin/*", tags, commit]
      : [`--depth=${depth}`, inputs.ref ? commit : `+${commit}:refs/remotes/origin/${branch}`];
  if (depth > 0 && inputs["fetch-tags"] === "true") wanted.push(tags);

  // The real one reuses and cleans what it checked out before.
  if (existsSync(join(folder, ".git"))) rmSync(folder, { recursive: true });
  mkdirSync(folder, { recursive: true });
  await git(folder, "init", "--quiet");
  await git(folder, "remote", "add", "origin", pathToFileURL(repository).href);
  await git(folder, "config", "remote.origin.uploadpack", "git -c uploadpack.allowFilter=true upload-pack");
  await git(folder, "fetch", "--quiet", "--no-tags", ...(filter ? [`--filter=${filter}`] : []), "origin", ...wanted);
  if (sparse.length > 0) {
    await git(
      folder,
      "sparse-checkout",
      "set",
      inputs["sparse-checkout-cone-mode"] === "false" ? "--no-cone" : "--cone",
      ...sparse,
    );
  }
  await git(folder, "checkout", "--quiet", ...(inputs.ref ? ["--detach"] : ["-B", branch]), commit);
  if (inputs.submodules === "recursive")
    await git(folder, "-c", "protocol.file.allow=always", "submodule", "update", "--quiet", "--init", "--recursive");
  // The remote looks as it does on a runner, but git may not contact it.
  await git(folder, "config", "protocol.allow", "never");
  await git(folder, "remote", "set-url", "origin", github.repository.url);
  if (inputs["persist-credentials"] !== "false") {
    const header = `AUTHORIZATION: basic ${btoa(`x-access-token:${job.contexts.github.token}`)}`;
    await git(folder, "config", "http.https://github.com/.extraheader", header);
  }
  return { commit, ref: inputs.ref || `refs/heads/${branch}` };
}

export const CHECKOUT = {
  inputs:
    "repository submodules ref path fetch-depth fetch-tags filter sparse-checkout sparse-checkout-cone-mode persist-credentials".split(
      " ",
    ),
  run: checkOut,
};
