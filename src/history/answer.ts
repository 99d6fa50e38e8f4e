// What a bisection may claim, as data and in words.
import type { Build } from "../builds/build.js";
import { isCFile } from "../git/file-kind.js";
import { abbreviated } from "../git/hash.js";
import type { Commit } from "../git/history.js";
import { runGit } from "../git/run.js";
import { counted } from "../report/markdown.js";
import type { Bracket } from "./bisect.js";
import type { Lines } from "./lines.js";
import type { State } from "./search.js";
import type { RevisionRun } from "./store.js";

/** The commit that fixed or caused a bug, or the range that holds it. */
export interface Change {
  /** The last commit known to behave in the old way, and the first known to behave in the new. */
  range: [string, string];
  /** How many commits with compiled changes it may be. */
  size: number;
  /** The rest is of the range's end. */
  committedAt: string;
  subject: string;
  author: string;
  files: string[];
  release: string | null;
  /** The last release before it. */
  earlierRelease: string | null;
  /** Why it cannot have had the effect. */
  doubt?: string;
}

export interface BisectResult {
  seen?: RevisionRun & { named?: string };
  head?: RevisionRun;
  fixedBy?: Change;
  introducedBy?: Change;
  isDone: boolean;
}

const COMMENT_OR_TEXT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|(?:\/\/.*|\/\*[^]*?\*\/|[^\S\n])+/g;

function bareCode(code: string): string {
  // A line's end matters to the preprocessor alone.
  const lines = code.replace(COMMENT_OR_TEXT, (_, text?: string) => text ?? " ").split("\n");
  return lines
    .map((line) => line.trim())
    .filter(Boolean)
    .map((line) => (line.startsWith("#") ? `\n${line}\n` : `${line} `))
    .join("");
}

async function changesOnlyComments(source: string, commit: Commit, files: readonly string[]): Promise<boolean> {
  if (commit.parents.length !== 1 || files.some((path) => !isCFile(path))) return false;
  const codeAt = async (sha: string, path: string): Promise<string> =>
    bareCode((await runGit(source, ["cat-file", "blob", `${sha}:${path}`]).catch(() => sha)).toString());
  for (const path of files)
    if ((await codeAt(commit.parents[0] ?? "", path)) !== (await codeAt(commit.sha, path))) return false;
  return true;
}

async function changeOf({ before, after, size }: Bracket, lines: Lines, source: string): Promise<Change> {
  const { history } = lines;
  const files = lines.compiledIn(after);
  const isIdle = size === 1 && (await changesOnlyComments(source, after, files));
  const next = history.firstRelease(before.sha);
  return {
    range: [before.sha, after.sha],
    size,
    committedAt: after.committedAt,
    subject: after.message.split("\n", 1)[0] ?? "",
    author: after.authorName,
    files,
    release: history.firstRelease(after.sha),
    earlierRelease:
      history.releases.findLast(
        ({ commit }) =>
          lines.pointOf(commit.sha) === before ||
          (commit.committedAt < before.committedAt && history.firstRelease(commit.sha) !== next),
      )?.name ?? null,
    doubt: isIdle ? "it changes only comments or spacing" : undefined,
  };
}

export async function answerOf<B extends Build>(state: State<B>, lines: Lines, source: string): Promise<BisectResult> {
  const { bug, seen, records, bisection } = state;
  const { fix, cause, phase } = bisection;
  return {
    seen: seen && { ...seen, named: bug.starts.find(({ commit }) => commit === seen.commit)?.named },
    head: records.get(lines.main.points.at(-1)?.sha ?? ""),
    fixedBy: fix && (await changeOf(fix, lines, source)),
    introducedBy: cause && (await changeOf(cause, lines, source)),
    isDone: phase === "done",
  };
}

/** The one commit, if it is known and not doubted. */
export function commitOf(change: Change | undefined): string | undefined {
  return change?.size === 1 && !change.doubt ? change.range[1] : undefined;
}

/** As result.json has it. */
export function changeField(change: Change | undefined): { commit: string } | { range: [string, string] } | null {
  if (!change || change.doubt) return null;
  return change.size === 1 ? { commit: change.range[1] } : { range: change.range };
}

export const shortHash = (sha: string): string => `\`${/^[0-9a-f]{40,}$/.test(sha) ? abbreviated(sha) : sha}\``;

/** Plain text with code in backticks, and no final full stop. */
export function changeText(verb: "Fixed" | "Introduced", change: Change): string {
  const { range, size, subject, author, release, earlierRelease, doubt } = change;
  const [before, after] = range.map(shortHash) as [string, string];
  if (doubt) return `Bisection ends at ${after}, but ${doubt}, so the cause may be a stray memory access`;
  const released = release ? `, first released in ${release}` : "";
  if (size > 1)
    return `${verb} by one of ${counted(size, "commit")} after ${before}, up to ${after}${verb === "Fixed" && release ? `, all in ${release}` : ""}`;
  const older = verb === "Introduced" && earlierRelease ? `; ${earlierRelease} is from before it` : "";
  return `${verb} by ${after} (“${subject.replaceAll("`", "'").slice(0, 120)}”, by ${author.replaceAll("`", "'")})${released}${older}`;
}

export function seenText({ commit, named }: NonNullable<BisectResult["seen"]>): string {
  return named ? `Fails at ${shortHash(named)}, which the report names` : `Fails at ${shortHash(commit)}`;
}
