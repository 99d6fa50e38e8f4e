// A verdict with the commits that it names, as data and in words.
import type { Build } from "../builds/build.js";
import { recipeOf } from "../builds/workspace.js";
import { isExact, type Bracket } from "../evidence/bracket.js";
import type { StoredRun } from "../evidence/readings.js";
import { verdictOf, type Question, type Verdict } from "../evidence/verdict.js";
import { isCFile } from "../git/file-kind.js";
import { abbreviated } from "../git/hash.js";
import type { Commit } from "../git/history.js";
import { runGit } from "../git/run.js";
import { counted } from "../report/markdown.js";
import { factsOf, type Bug } from "./bug.js";
import type { Past } from "./past.js";

/** The commit that fixed or caused a bug, or the range that holds it. */
export interface Change {
  /** The last commit known to behave in the old way, and the first known to behave in the new. */
  range: [string, string];
  /** How many commits it may be. */
  size: number;
  /** Of the range's two ends. A commit stands higher than its ancestors. */
  heights: [number, number];
  /** The rest is of the range's end. */
  subject: string;
  author: string;
  files: string[];
  release: string | null;
  /** The last release before it. */
  earlierRelease: string | null;
  /** Why it cannot have had the effect. */
  doubt?: string;
}

export interface Answer extends Verdict {
  /** The hash or release that the report names, if the bug was `seen` there. */
  named?: string;
  fixedBy?: Change;
  introducedBy?: Change;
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

async function changeOf(bracket: Bracket, { lines, workspace: { source } }: Past): Promise<Change> {
  const { history, ancestry } = lines;
  const [before, after] = [lines.at(bracket.before), lines.at(bracket.after)];
  const size = isExact(bracket) ? 1 : Math.max(2, ancestry.countBetween(before.sha, after.sha));
  const files = lines.compiledIn(after);
  const isIdle = size === 1 && files.length > 0 && (await changesOnlyComments(source, after, files));
  return {
    range: [before.sha, after.sha],
    size,
    heights: [ancestry.heightOf(before.sha), ancestry.heightOf(after.sha)],
    subject: after.message.split("\n", 1)[0] ?? "",
    author: after.authorName,
    files,
    release: history.firstRelease(after.sha),
    earlierRelease: history.releases.findLast(({ commit }) => ancestry.holds(before.sha, commit.sha))?.name ?? null,
    doubt: isIdle ? "it changes only comments or spacing" : undefined,
  };
}

/** `asked` says which build the question is about. By default it is about the newest commit. */
export async function answerOf<B extends Build>(
  bug: Bug<B>,
  past: Past,
  asked: Pick<Question, "today" | "isGivenAsEarlier"> = {},
  runs = past.evidence.runsOf(bug.input),
): Promise<Answer> {
  const { lines, workspace } = past;
  const question = { ...factsOf(bug), ...asked, head: lines.history.head, recipe: recipeOf(workspace) };
  const verdict = verdictOf(question, runs, lines.ancestry, workspace.profile);
  return {
    ...verdict,
    named: bug.starts.find(({ commit }) => commit === verdict.seen?.build.commit)?.named,
    fixedBy: verdict.fix && (await changeOf(verdict.fix, past)),
    introducedBy: verdict.cause && (await changeOf(verdict.cause, past)),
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

export function seenText({ build, detail }: StoredRun, named: string | undefined): string {
  return `Fails at ${shortHash(named ?? build.commit ?? "")}${named ? ", which the report names" : ""}: ${detail}`;
}

export function adoptionText({ adopted }: Verdict): string | undefined {
  return (
    adopted &&
    `At the revision that was reported, or that of its date, our build stops earlier on this input, at ${adopted.kind === "sanitizer" ? "a sanitizer's report" : "an assertion"}, which we take for the reported bug`
  );
}
