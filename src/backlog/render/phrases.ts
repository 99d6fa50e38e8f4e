// Pieces of Markdown that the report and the comments share.
import type { Thread } from "../../github/thread.js";
import { code, link, plain, withCode } from "../../report/markdown.js";
import { fileLink, type Revision } from "../../report/permalink.js";
import type { Evidence } from "../../threads/evidence.js";
import type { Closure } from "../closure/index.js";
import type { FixDirection } from "../locate/index.js";

export const NEW = "🆕";

export function issueLink(thread: Thread): string {
  return `${link(`#${thread.number}`, thread.url)} ${withCode(thread.title, 90)}`;
}

export function evidenceText({ summary, quote, url }: Evidence): string {
  return `${link(withCode(summary), url)}${quote ? `: “${withCode(quote, 200)}”` : ""}`;
}

export function releaseText({ release, evidence }: Closure): string | null {
  return release && !evidence.some(({ summary }) => summary.endsWith(`released in ${release}`))
    ? `First released in ${code(release)}`
    : null;
}

export function fileTexts({ files }: FixDirection, revision: Revision | null): string[] {
  return files.map(({ path, line, reason }) => `${fileLink(revision, path, line ?? undefined)}: ${withCode(reason)}`);
}

export function componentText({ component }: FixDirection): string {
  return plain(component ?? "");
}
