// The wording of every comment.
import { AUTOMATED_NOTICE, conversationDigest } from "../../github/comment-policy.js";
import { withMarker } from "../../github/marker.js";
import type { CommentWrite } from "../../github/plan.js";
import type { Thread } from "../../github/thread.js";
import { bullets, paragraphs, withCode } from "../../report/markdown.js";
import type { Revision } from "../../report/permalink.js";
import type { Missing } from "../../threads/nature/missing.js";
import type { CommentFlag } from "../due-comments.js";
import { transcripts } from "./history.js";
import { componentText, evidenceText, fileTexts, releaseText } from "./phrases.js";

export interface RenderContext {
  revision: Revision | null;
  threadOf(number: number): Thread | undefined;
}

const REQUESTS: Record<Missing, string> = {
  reproducer:
    "**A reproducer**: a small, complete input or program that shows the problem, pasted as text or attached.",
  version: "**The version** or commit that you ran.",
  options: "**The options** that you used, ideally as the full command line.",
  "expected result": "**The result that you expected**, beside the one that you got.",
};

const OVERRULE = "<sub>Wrong? A maintainer can react with 👎 or reply `/solverbot dismiss`.</sub>";

function message(flag: CommentFlag, context: RenderContext): string {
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
        "Thank you for the report. To let someone look into it, could you please add:",
        bullets(flag.missing.map((what) => REQUESTS[what])),
      );
    case "fix": {
      const { component, suggestion } = flag.direction;
      return paragraphs(
        `Thank you for the report. For whoever takes it up, the evidence points ${component ? `at **${componentText(flag.direction)}**` : "here"}:`,
        bullets(fileTexts(flag.direction, context.revision)),
        suggestion && withCode(suggestion),
      );
    }
  }
}

export function commentFor(flag: CommentFlag, context: RenderContext): CommentWrite {
  const { point, number } = flag;
  const body = paragraphs(message(flag, context), `${OVERRULE}\n${AUTOMATED_NOTICE}`);
  const conversation = conversationDigest(flag.judgement.reading.thread);
  return { kind: "comment", issue: number, point, conversation, body: withMarker({ kind: "comment", point }, body) };
}
