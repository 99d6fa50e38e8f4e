// Pieces of Markdown that the report and the comments share.
import type { Thread } from "../../github/thread.js";
import { code, fenced, link, plain, withCode } from "../../report/markdown.js";
import { fileLink, type Revision } from "../../report/permalink.js";
import type { Evidence } from "../../threads/evidence.js";
import type { Closure } from "../closure/index.js";
import type { FixDirection } from "../locate/index.js";
import type { Reproduction, Rerun, Verdict } from "../rerun/verdict.js";

export const NEW = "🆕";

const VERDICT_LABELS: Record<Verdict, string> = {
  reproduces: "❌&nbsp;reproduces",
  changed: "🔀&nbsp;changed",
  fixed: "✅&nbsp;fixed",
  "not-reproduced": "not reproduced",
  ran: "ran",
  "could-not-run": "could not run",
  refused: "refused",
};

/** The lines of one cell of a table. */
export function lines(...parts: (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join("<br>");
}

export function numberLink(thread: Thread): string {
  return link(`#${thread.number}`, thread.url);
}

export function issueLink(thread: Thread): string {
  return `${numberLink(thread)} ${withCode(thread.title, 90)}`;
}

export function verdictText({ verdict, isFlaky }: Reproduction): string {
  return `${VERDICT_LABELS[verdict]}${isFlaky ? " (flaky)" : ""}`;
}

export function evidenceText({ summary, quote, url }: Evidence): string {
  return `${link(withCode(summary), url)}${quote ? `: “${withCode(quote, 200)}”` : ""}`;
}

/** Its row links to the issue already. */
export function evidenceCell(evidence: readonly Evidence[], thread: Thread): string {
  return lines(...evidence.map((one) => evidenceText(one.url === thread.url ? { ...one, url: undefined } : one)));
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

const TRANSCRIPTS_SHOWN = 5;

/** Each fixed reproducer's command and output, before and after. */
export function transcripts(reruns: readonly Rerun[]): string[] {
  return reruns
    .filter(({ verdict }) => verdict === "fixed")
    .slice(0, TRANSCRIPTS_SHOWN)
    .flatMap(({ earlier, current }) => [["Before", earlier] as const, ["Now", current] as const])
    .flatMap(([when, run]) =>
      run ? [`${when}, on ${plain(run.build.name)}:`, fenced(run.transcript ?? "", "console")] : [],
    );
}
