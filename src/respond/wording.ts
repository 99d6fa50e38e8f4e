// The answer to a report, and the replies to commands.
import type { Build } from "../builds/build.js";
import { ANSWER, AUTOMATED_NOTICE, QUEUED } from "../github/comment-policy.js";
import { commitOf, shortHash } from "../history/answer.js";
import { isWorthSaying, type CommentFlag } from "../issues/comments/due.js";
import { transcripts } from "../issues/comments/phrases.js";
import { OVERRULE, bisectionText, pointText, renderContextOf, type Wording } from "../issues/comments/wording.js";
import { raiseFlags, type Flag } from "../issues/flags.js";
import type { Reproduction, Rerun, Verdict } from "../issues/rerun/verdict.js";
import { bullets, code, counted, fenced, link, paragraphs, plain, table, withCode } from "../report/markdown.js";
import { isFlaky } from "../repro/reproducer.js";
import { joinWords } from "../support/words.js";
import { TASKS, type EventRequest } from "./event.js";
import type { Inspection } from "./inspect.js";

const RUNS_SHOWN = 5;
const SCRIPT_SHOWN = 8000;
/** A script that loses less is not worth showing again. */
const WORTH_SHOWING = 0.8;
const REWRITTEN = "<sub>This comment is rewritten when the report is edited. `/solverbot rerun` runs it again.</sub>";

export const HELP = paragraphs(
  "That is no command of solverbot's. These are, each at the start of a line:",
  table(
    ["Command", "Does", "Who may"],
    [
      ["`/solverbot rerun`", "Runs the reproducers on the newest commit", "The reporter too"],
      ["`/solverbot reduce`", "Shrinks the input while it shows the same bug", "Write permission"],
      ["`/solverbot bisect`", "Names the commit that caused or fixed it", "Write permission"],
      ["`/solverbot dismiss`", "Takes back what was said about this issue", "Maintainers"],
    ],
  ),
);

export function ignoredText({ ignored = [] }: EventRequest): string | false {
  const names = ignored.slice(0, TASKS.length).map((name) => code(`/solverbot ${name}`, 40));
  return names.length > 0 && `A comment takes one command, so please give ${names.join(" and ")} in another.`;
}

function buildText({ name, committedAt }: Build): string {
  return `${plain(name)}${committedAt ? `, of ${committedAt.slice(0, 10)}` : ""}`;
}

function headline({ verdict, current, reason, bug }: Rerun): string {
  if (!current) return `**This was not run:** ${withCode(reason, 600)}.`;
  const verbs: Record<Verdict, string> = {
    reproduces: "This reproduces",
    fixed: "This looks fixed",
    "not-reproduced": "This does not show",
    changed: "This goes wrong in another way",
    ran: "This was run",
    "could-not-run": "This could not be run",
    refused: "This passed a limit",
  };
  const odds = isFlaky(current) ? ` It showed in ${current.shown} of ${current.attempts} runs.` : "";
  const outcome = verdict === "not-reproduced" && current.result === "clean" ? current.detail : reason;
  const { symptom } = bug?.script ?? {};
  const against =
    verdict === "reproduces" && symptom?.kind === "wrong-answer"
      ? `, where the report expects \`${symptom.expected}\``
      : "";
  return `**${verbs[verdict]}** on ${buildText(current.build)}: ${withCode(outcome, 900)}${against}.${odds}`;
}

function versionText({ named, reproduction }: Inspection): string | false {
  if (!named || reproduction?.verdict !== "not-reproduced") return false;
  const names = `The report names ${withCode(shortHash(named.name))}`;
  if (!named.isOlder) return `${names}, which is newer than that build, so this run says little.`;
  return (
    reproduction.reruns[0]?.current?.result === "clean" &&
    `${names}, which is older, so it may have been fixed since. Could you please try a current build?`
  );
}

function runsText(inspection: Inspection): string {
  const [decisive, ...others] = inspection.reproduction?.reruns ?? [];
  if (!decisive) return "";
  const shown = transcripts([decisive]);
  const line = ({ name, verdict, reason }: Rerun): string =>
    `${code(name)}: ${verdict.replaceAll("-", " ")}; ${withCode(reason)}`;
  return paragraphs(
    headline(decisive),
    ...(shown.length > 0 ? shown : [decisive.current?.transcript && fenced(decisive.current.transcript, "console")]),
    versionText(inspection),
    others.length > 0 && `The other inputs:\n${bullets(others.slice(0, RUNS_SHOWN).map(line))}`,
  );
}

function reductionText({ reduced, reproduction }: Inspection, share: number): string | false {
  const original = reproduction?.reruns[0]?.bug?.script;
  if (!reduced || !original) return false;
  const { script, options } = reduced.script;
  const [from, to] = [Buffer.byteLength(original.script), Buffer.byteLength(script)];
  if (to >= from * share) return false;
  const needs = options.length > 0 ? `with ${code(joinWords(options))}` : "with no options";
  const text = `Reduced from ${counted(from, "byte")} to ${to.toLocaleString("en-US")}${reduced.isFinished ? "" : " when time ran out"}, it still shows ${needs}`;
  return script.length > SCRIPT_SHOWN
    ? `${text}. It is \`reduced.smt2\` in the run's output.`
    : paragraphs(`${text}:`, fenced(script, "smt2"));
}

/** The backlog's own points, by its own rules. Each is then not made again in a comment of its own. */
function pointsOf({ judgement, survey, reproduction }: Inspection): CommentFlag[] {
  const { config, issues, now } = survey;
  const ours = issues.get(judgement.reading.thread.number)?.ours ?? [];
  const answeredAt = ours.find(({ point }) => point === ANSWER)?.url;
  const isSaid = ({ point }: Flag): boolean => ours.some((said) => said.point === point && said.url !== answeredAt);
  // Where a run has shown the bug, everybody wants to know where to look.
  const isShown = reproduction?.verdict === "reproduces";
  const isWanted = (flag: Flag): flag is CommentFlag => (isShown && flag.point === "fix") || isWorthSaying(flag, now);
  return raiseFlags([isShown ? { ...judgement, isByMaintainer: false } : judgement], () => false)
    .filter(isWanted)
    .filter((flag) => config.comments.points.includes(flag.point) && flag.point !== "close" && !isSaid(flag));
}

function relatedText({ judgement: { duplicates } }: Inspection): string | false {
  const related = duplicates.duplicateOf ? undefined : duplicates.related.find(({ isStrong }) => isStrong);
  return related !== undefined && `#${related.number} may be related: ${withCode(related.reason, 600)}.`;
}

/** A script in a question claims nothing, and one that we refuse tells its reporter nothing. */
function isWorthTelling({ reproduction, judgement }: Inspection): boolean {
  const { current, symptom } = reproduction?.reruns[0] ?? {};
  return (
    Boolean(current?.attempts) &&
    current?.reason !== "unsafe" &&
    current?.reason !== "unavailable" &&
    (Boolean(symptom) || judgement.nature.kind === "bug" || Boolean(current?.failures?.length))
  );
}

export function answer(inspection: Inspection): Wording {
  const hasRun = isWorthTelling(inspection);
  const flags = pointsOf(inspection);
  if (!hasRun && !flags.some(({ point }) => point === "info"))
    return { onlyUpdate: true, body: "The report as it stands now has nothing to run, and we have nothing to ask." };
  const context = renderContextOf(inspection.survey);
  const mayRelate = inspection.survey.config.comments.points.includes("duplicate");
  return {
    covers: [
      ...(hasRun ? ["rerun"] : []),
      ...flags.map(({ point }) => point),
      ...(inspection.reproduction?.verdict === "fixed" ? ["close"] : []),
    ],
    body: paragraphs(
      hasRun && runsText(inspection),
      reductionText(inspection, WORTH_SHOWING),
      hasRun && mayRelate && relatedText(inspection),
      ...flags.map((flag) => pointText(flag, context)),
      `${REWRITTEN}\n${OVERRULE}\n${AUTOMATED_NOTICE}`,
    ),
  };
}

function reduceReply(inspection: Inspection): string {
  const { reduced, reproduction } = inspection;
  if (reproduction?.verdict !== "reproduces") return paragraphs("There is nothing to reduce.", runsText(inspection));
  const otherwise = reduced
    ? `No smaller input was found that can be shown to have this bug${reduced.isFinished ? "" : " before time ran out"}.`
    : "Only SMT-LIB scripts with a crash, an assertion, an invalid model or a wrong answer can be reduced.";
  return paragraphs(runsText(inspection), reductionText(inspection, 1) || otherwise);
}

function bisectReply(inspection: Inspection, reproduction: Reproduction, url: string): Wording {
  const found = bisectionText(reproduction, url);
  if (found && commitOf(reproduction.fixedBy ?? reproduction.introducedBy)) return { body: found };
  if (!reproduction.reruns.some(({ bug }) => bug?.reproducer.symptom))
    return {
      body: paragraphs(
        "There is nothing to bisect: no input here has a symptom that a run can check.",
        runsText(inspection),
      ),
    };
  const queued =
    "**Queued for the next bisect run**, ahead of all others. The result will be written into this comment.";
  return { covers: [QUEUED], body: paragraphs(queued, runsText(inspection)) };
}

export function reply({ task }: EventRequest, inspection: Inspection, runUrl: string | undefined): Wording {
  const { reproduction, error, notes, judgement } = inspection;
  if (error)
    return {
      body: `**This could not be done.** ${withCode(error.message, 600)} ${runUrl ? link("The run's log", runUrl) : ""}`.trim(),
    };
  if (!reproduction) {
    const why = notes.find((note) => note.startsWith("No reproducer"));
    return {
      body: why
        ? withCode(why)
        : "No input that can be run was found in this thread. Paste the script, with the command line and what it prints.",
    };
  }
  if (task === "bisect") return bisectReply(inspection, reproduction, judgement.reading.thread.url);
  return { body: task === "reduce" ? reduceReply(inspection) : runsText(inspection) };
}
