// The wording of every comment.
import { AUTOMATED_NOTICE, conversationDigest, withNotice } from "../../github/comment-policy.js";
import { withMarker } from "../../github/marker.js";
import type { CommentWrite } from "../../github/plan.js";
import type { Thread } from "../../github/thread.js";
import { bullets, fenced, paragraphs, plain, withCode } from "../../report/markdown.js";
import type { Revision } from "../../report/permalink.js";
import type { Missing } from "../../threads/nature/missing.js";
import { changeEvidence } from "../rerun/closure.js";
import type { Reproduction } from "../rerun/verdict.js";
import type { Knowledge } from "../survey.js";
import type { CommentFlag } from "./due.js";
import { componentText, evidenceText, fileTexts, releaseText, transcripts } from "./phrases.js";

export interface RenderContext {
  revision: Revision | null;
  threadOf(number: number): Thread | undefined;
}

export function renderContextOf({ source, repository, issues }: Knowledge): RenderContext {
  return {
    revision: source && { repositoryUrl: repository.url, sha: source.history.head },
    threadOf: (number) => issues.get(number)?.thread,
  };
}

const REQUESTS: Record<Missing, string> = {
  reproducer:
    "**A reproducer**: a small, complete input or program that shows the problem, pasted as text or attached.",
  version: "**The version** or commit that you ran.",
  options: "**The options** that you used, ideally as the full command line.",
  "expected result": "**The result that you expected**, beside the one that you got.",
};

export const OVERRULE = "<sub>Wrong? A maintainer can react with 👎 or reply `/solverbot dismiss`.</sub>";

export function pointText(flag: CommentFlag, context: RenderContext): string {
  switch (flag.point) {
    case "close": {
      const { rerun } = flag.judgement;
      const release = releaseText(flag.closure);
      return paragraphs(
        "This looks fixed:",
        bullets([...flag.closure.evidence.map(evidenceText), ...(release ? [release] : [])]),
        ...transcripts(rerun && rerun !== "pending" ? rerun.reruns : []),
        "Could you please confirm that it works for you now? If it does, this issue can be closed.",
      );
    }
    case "duplicate":
      // The one reference that we make on purpose: it shows on the canonical issue too.
      return paragraphs(
        `This looks like the same problem as #${flag.canonical}${context.threadOf(flag.canonical)?.isOpen ? "" : ", which is closed"}:`,
        bullets(flag.evidence.map(evidenceText)),
        "If so, please follow it there. If yours differs, a word on how would help.",
      );
    case "info":
      return paragraphs(
        "To let someone look into it, could you please add:",
        bullets(flag.missing.map((what) => REQUESTS[what])),
      );
    case "fix": {
      const { component, suggestion } = flag.direction;
      return paragraphs(
        `For whoever takes it up, the evidence points ${component ? `at **${componentText(flag.direction)}**` : "here"}:`,
        bullets(fileTexts(flag.direction, context.revision)),
        suggestion && withCode(suggestion),
      );
    }
  }
}

/** What bisection has found, if anything. */
export function bisectionText({ fixedBy, introducedBy }: Reproduction, threadUrl: string): string | undefined {
  const change = fixedBy ?? introducedBy;
  return change && `${evidenceText(changeEvidence(fixedBy ? "Fixed" : "Introduced", change, threadUrl))}.`;
}

export const NO_COMMIT =
  "Bisection has named no commit. The bug may be older than any revision that builds, or the bisect workflow has not run.";

export type Wording = Pick<CommentWrite, "body" | "covers" | "onlyUpdate">;

export function commentWrite(issue: number, point: string, { body, ...rest }: Wording): CommentWrite {
  const marked = withMarker({ kind: "comment", point, covers: rest.covers }, withNotice(body));
  return { kind: "comment", issue, point, ...rest, body: marked };
}

export function commentFor(flag: CommentFlag, context: RenderContext): CommentWrite {
  const { point, number, judgement } = flag;
  const thanks = point === "info" || point === "fix" ? "Thank you for the report. " : "";
  const body = paragraphs(thanks + pointText(flag, context), `${OVERRULE}\n${AUTOMATED_NOTICE}`);
  return { ...commentWrite(number, point, { body }), conversation: conversationDigest(judgement.reading.thread) };
}

/** `claim` completes "We said here". `found` is what bisection says now. */
export function correctionText(claim: string, { reruns }: Reproduction, found: string | undefined): string {
  const { current } =
    reruns.find((rerun) => rerun.current?.result !== "clean" && rerun.current?.transcript) ?? reruns[0] ?? {};
  return paragraphs(
    `**Correction.** We said here ${withCode(claim)}, and later runs contradict that.`,
    current && `On ${plain(current.build.name)}: ${withCode(current.detail, 600)}.`,
    current?.transcript && fenced(current.transcript, "console"),
    found,
    OVERRULE,
  );
}
