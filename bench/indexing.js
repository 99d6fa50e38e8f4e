// Usage: npm run build && node bench/indexing.js GITDIR
// Times the first and the second indexing of a repository, as ratios to listing its history's files with git alone.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openCheckout } from "../dist/git/checkout.js";
import { loadHistory } from "../dist/git/load-history.js";
import { loadSourceIndex } from "../dist/git/source-index.js";
import { withState } from "../dist/store/state-file.js";
import { ExpectedError, UsageError } from "../dist/support/errors.js";

async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { seconds: (performance.now() - start) / 1000, ...result };
}

function indexOnce(source, state) {
  return withState(state, console, async (db) => {
    const checkout = await openCheckout(source, "HEAD");
    const { commits } = await loadHistory(checkout, db);
    const { files, indexed } = await loadSourceIndex(checkout, db);
    return { summary: `${commits.length} commits, ${files.length} files, ${indexed} read` };
  });
}

async function measure(source, state) {
  if (!source) throw new UsageError("No repository was named", "Run: node bench/indexing.js GITDIR");
  const runs = { cold: await timed(() => indexOnce(source, state)), warm: await timed(() => indexOnce(source, state)) };
  const log = ["-C", source, "log", "--name-only", "--no-renames"];
  const plain = await timed(() => execFileSync("git", log, { stdio: "ignore" }));
  console.log(`git log --name-only: ${plain.seconds.toFixed(2)} s`);
  for (const [name, { seconds, summary }] of Object.entries(runs)) {
    console.log(`${name}: ${(seconds / plain.seconds).toFixed(1)}x (${seconds.toFixed(2)} s; ${summary})`);
  }
  console.log(`state file: ${(statSync(state).size / 2 ** 20).toFixed(1)} MiB`);
}

const folder = mkdtempSync(join(tmpdir(), "solverbot-bench-"));
try {
  await measure(process.argv[2], join(folder, "state.db"));
} catch (error) {
  if (!(error instanceof ExpectedError)) throw error;
  console.error(error.message);
  process.exitCode = error.exitCode;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
