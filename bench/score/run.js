// A dry run of the backlog job on threads that were prepared for it, and what git knows of the truth.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SOLVERBOT, scratch, timed } from "../measure.js";

const SOURCE_FILE = /\.(?:c|cc|cpp|h|hpp|py|ui)$/;

let work;
let runs = 0;

/** Gives result.json, with `rows` by number. A `--db` among the flags lets a later run go on from this one. */
export function judged(threads, flags) {
  const folder = join((work ??= scratch()), String(++runs));
  mkdirSync(join(folder, "issues"), { recursive: true });
  for (const thread of threads)
    writeFileSync(join(folder, "issues", `${thread.issue.number}.json`), JSON.stringify(thread));
  const out = flags.includes("--out") ? flags[flags.indexOf("--out") + 1] : folder;
  const job = ["backlog", "--all", "--fixture", folder, "--db", join(folder, "state.db"), "--out", out, ...flags];
  const { status } = timed([...SOLVERBOT, ...job], { stdio: ["ignore", "ignore", "inherit"] });
  if (status !== 0) throw new Error(`The backlog job ended with status ${status}, so there is no score.`);
  const result = JSON.parse(readFileSync(join(out, "result.json"), "utf8"));
  return { ...result, rows: new Map(result.issues.map((row) => [row.number, row])) };
}

/** An open issue that a stranger filed, and that has no replies. */
export function bareIssue(number, { title, body, created }) {
  const at = new Date(created).toISOString().replace(/\.\d+/, "");
  const html_url = `https://github.com/example/solver/issues/${number}`;
  const user = { login: `reporter${number}` };
  return { issue: { number, title, body, user, html_url, state: "open", created_at: at, updated_at: at }, events: [] };
}

export function git(source, ...args) {
  const { status, stdout, stderr } = timed(["git", "-C", source, ...args]);
  if (status !== 0) throw new Error(`git ${args[0]} failed in ${source}: ${stderr.trim()}`);
  return stdout;
}

/** Those that the commit edited. None if the clone lacks the commit. */
export function sourceFilesOf(source, commit) {
  if (timed(["git", "-C", source, "cat-file", "-e", `${commit}^`]).status !== 0) return [];
  const paths = git(source, "diff", "-z", "--name-only", "--diff-filter=M", `${commit}^`, commit).split("\0");
  return paths.filter((path) => SOURCE_FILE.test(path));
}

/** How many of the items pass the test, and of how many. */
export const shareOf = (items, test) => [items.filter(test).length, items.length];

export const isAmong = (most, ranked, wanted) => ranked.slice(0, most).some((item) => wanted.includes(item));
