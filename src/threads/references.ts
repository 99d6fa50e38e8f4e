// Issues, pull requests and commits that a text names.
import { sameName } from "../github/thread.js";

interface Span {
  /** Offsets in the text. A Markdown link is covered whole. */
  start: number;
  end: number;
  /** OWNER/NAME as written; null for a bare number or hash. */
  repository: string | null;
  /** It means the repository that was asked about. */
  isLocal: boolean;
}

/** Issues and pull requests share their numbers, so only a URL tells them apart. */
export interface NumberReference extends Span {
  type: "number";
  number: number;
  isPullUrl: boolean;
  /** It points at one comment or file, not at the whole. */
  isPart: boolean;
}

export interface HashReference extends Span {
  type: "hash";
  /** Lower case, 7 to 40 digits. */
  sha: string;
}

export type Reference = NumberReference | HashReference;

const NAME = String.raw`[\w-]{1,39}/[\w.-]{1,100}`;
const URL_TEXT = String.raw`https?://[^\s<>()[\]"'\x60]{1,2000}`;
const TOKEN = new RegExp(
  [
    String.raw`\[[^[\]\n]{0,200}\]\((?<target>${URL_TEXT})\)`,
    `(?<url>${URL_TEXT})`,
    String.raw`(?<![\w/&-])(?:(?<numberIn>${NAME})?#|GH-)(?<number>[1-9]\d{0,8})(?!\w)`,
    String.raw`(?<![\w/#.=@-])(?:(?<hashIn>${NAME})@)?(?<sha>[0-9a-f]{7,40})(?![\w-]|\.\w)`,
  ].join("|"),
  "gi",
);
const URL_PARTS = new RegExp(
  String.raw`^https?://[^/]+/(${NAME})/(?:(?:pull/\d+/)?commits?/([0-9a-f]{7,40})|(issues|pull)/([1-9]\d{0,8}))(?!\w)(.*)`,
  "i",
);

function referenceAt(match: RegExpExecArray, home: string): Reference | null {
  const { target, url, numberIn, number, hashIn, sha } = match.groups ?? {};
  const written = url?.replace(/(?<![.,;:!?*_])[.,;:!?*_]+$/, "") ?? match[0];
  const located = (repository: string | undefined): Span => ({
    start: match.index,
    end: match.index + written.length,
    repository: repository ?? null,
    isLocal: repository === undefined || sameName(repository, home),
  });
  if (number) return { type: "number", ...located(numberIn), number: Number(number), isPullUrl: false, isPart: false };
  if (sha) {
    // All digits is a quantity, and all letters a word such as "defaced".
    const isHash = /\d/.test(sha) && /[a-f]/i.test(sha);
    return isHash ? { type: "hash", ...located(hashIn), sha: sha.toLowerCase() } : null;
  }
  const [, repository, urlSha, section, urlNumber, rest = ""] = URL_PARTS.exec(target ?? written) ?? [];
  if (urlSha) return { type: "hash", ...located(repository), sha: urlSha.toLowerCase() };
  if (!urlNumber) return null;
  const isPullUrl = section?.toLowerCase() === "pull";
  return {
    type: "number",
    ...located(repository),
    number: Number(urlNumber),
    isPullUrl,
    isPart: /#(?!issue-)/.test(rest),
  };
}

/** In order of position. `home` is this repository's OWNER/NAME. Give it prose: a stack trace is full of `#1`. */
export function findReferences(text: string, home: string): Reference[] {
  return [...text.matchAll(TOKEN)].flatMap((match) => referenceAt(match, home) ?? []);
}
