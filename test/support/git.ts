import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { openCheckout } from "../../src/git/checkout.js";
import { loadHistory } from "../../src/git/load-history.js";
import { withState } from "../../src/store/state-file.js";
import { recordingLog, scratchFolder, writeFiles } from "./scratch.js";
import { day } from "./threads.js";

/** Runs `work(checkout, db)` on a folder's revision. The state file is new unless one is given. */
export async function withCheckout(folder, work, { rev = "HEAD", state = join(scratchFolder(), "state.db") } = {}) {
  const checkout = await openCheckout(folder, rev);
  return withState(state, recordingLog(), (db) => work(checkout, db));
}

function repositoryIn(folder) {
  let commits = 0;
  const run = (args, { at = day(commits), author = "maintainer" } = {}) => {
    const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };
    for (const role of ["AUTHOR", "COMMITTER"]) {
      env[`GIT_${role}_NAME`] = author;
      env[`GIT_${role}_EMAIL`] = `${author}@example.org`;
      env[`GIT_${role}_DATE`] = at;
    }
    return execFileSync("git", args, { cwd: folder, env, encoding: "utf8", stdio: "pipe" }).trim();
  };
  return {
    folder,
    git: (...args) => run(args),
    /**
     * Commits `files` (path: content, or null to delete) and gives the hash. Options: `at`, `author`.
     * Commits are a day apart, from day 1, unless `at` says otherwise.
     */
    commit(message, files = {}, options = {}) {
      commits++;
      for (const [path, content] of Object.entries(files)) {
        if (content === null) rmSync(join(folder, path));
        else writeFiles(folder, { [path]: content });
      }
      run(["add", "--all"]);
      run(["commit", "--quiet", "--allow-empty", "--allow-empty-message", "--message", message], options);
      return run(["rev-parse", "HEAD"]);
    },
    /** A clone, made with flags such as "--bare" or "--depth=1". */
    clone(...flags) {
      const target = scratchFolder();
      run(["clone", "--quiet", ...flags, pathToFileURL(folder).href, target]);
      return repositoryIn(target);
    },
    /** Options: `rev`, `state`. */
    history: (options) => withCheckout(folder, loadHistory, options),
  };
}

/** A real, empty repository on the branch `main`, removed when the test ends. */
export function scratchRepository() {
  const repository = repositoryIn(scratchFolder());
  repository.git("init", "--quiet", "--initial-branch=main");
  return repository;
}
