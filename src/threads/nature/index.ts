import type { Evidence } from "../evidence.js";
import type { Reading } from "../reading.js";
import { mentionsCommand } from "../reproducers/scripts.js";
import { speechOf, speechOfTitle } from "../speech.js";
import { raising, type Statement, type SymptomName } from "../statements.js";
import { labelFor, signsInTitle } from "../titles.js";
import { soundnessEvidence } from "./soundness.js";

const LABELLED_KINDS = ["bug", "question", "feature"] as const;
type Kind = (typeof LABELLED_KINDS)[number] | "other";

/** What sort of issue this is. */
export interface Nature {
  kind: Kind;
  /** It reports a wrong answer or an invalid model. */
  soundness: boolean;
  soundnessEvidence?: Evidence;
  performance: boolean;
  /** Its title tells of a crash. */
  isCrash?: boolean;
  /** The report was taken back, or what it describes is by design. */
  withdrawal?: Evidence;
}

// What a report is about shows in its first lines; further down, any word can turn up.
const OPENING_LENGTH = 600;
const EXCEPTION_NAME = /[a-z](?:Exception|Error)\b/;

function symptomsIn(statements: readonly Statement[]): Set<SymptomName> {
  return new Set(
    statements.flatMap(({ what, symptom, isNegated }) => (what === "fails" && !isNegated ? (symptom ?? []) : [])),
  );
}

function firstLines(reading: Reading): Statement[] {
  return speechOf(reading.opening, reading, (_, offset) => offset < OPENING_LENGTH).statements;
}

function onlyAsksHow(reading: Reading): boolean {
  const { text, prose } = reading.opening;
  const statements = prose.includes("?") && !EXCEPTION_NAME.test(text) ? firstLines(reading) : [];
  return raising({ statements }, "asks-how", "asks-which") !== undefined && symptomsIn(statements).size === 0;
}

function kindOfTitle(reading: Reading, symptoms: ReadonlySet<SymptomName>, showsFailure: boolean): Kind | undefined {
  const { title } = reading.thread;
  const signs = signsInTitle(title);
  if (!signs.has("proposal") && signs.has("question")) return "question";
  if (signs.has("proposal") || signs.has("task")) {
    // "Update to 2.0 breaks my build" starts like a task.
    const statements = signs.has("breaks") ? firstLines(reading) : [];
    return symptomsIn(statements).has("crash") && !raising({ statements }, "wishes") ? "bug" : "feature";
  }
  // "Unable to read a model" may only mean that the reporter does not know how.
  if (symptoms.size === 1 && symptoms.has("error") && !showsFailure && onlyAsksHow(reading)) return "question";
  if (symptoms.size > 0 || signs.has("bug") || EXCEPTION_NAME.test(title)) return "bug";
  return signs.has("inquiry") || title.trimEnd().endsWith("?") ? "question" : undefined;
}

function kindOfOpening(reading: Reading): Kind | undefined {
  const { prose, code } = reading.opening;
  const opening = { statements: firstLines(reading) };
  const symptoms = symptomsIn(opening.statements);
  if (raising(opening, "bug-template")) return "bug";
  if (raising(opening, "wishes")) return "feature";
  // Whoever only asks what happens on an error has not reported one.
  const isQuestion = (text: string): boolean => text.endsWith("?");
  const onlyAsks =
    code.length === 0 && isQuestion(prose) && speechOf(reading.opening, reading).sentences.every(isQuestion);
  if (raising(opening, "asks-how") || (onlyAsks && !symptoms.has("crash"))) return "question";
  return symptoms.size > 0 || EXCEPTION_NAME.test(prose.slice(0, OPENING_LENGTH)) ? "bug" : undefined;
}

/** `showsFailure`: the reporter shows a crash, an assertion or a trace. */
export function natureOf(reading: Reading, showsFailure = false): Nature {
  const { labels, title } = reading.thread;
  const symptoms = symptomsIn(speechOfTitle(reading).statements);
  const kind =
    LABELLED_KINDS.find((one) => labelFor(one, labels)) ??
    kindOfTitle(reading, symptoms, showsFailure) ??
    (showsFailure ? "bug" : kindOfOpening(reading)) ??
    (mentionsCommand(reading.opening.text) ? "bug" : "other");

  const isDeclaredOtherwise = kind === "feature" || (kind === "question" && !title.toLowerCase().includes("sat"));
  const evidence = soundnessEvidence(reading, !isDeclaredOtherwise);
  const performance =
    labelFor("performance", labels) !== undefined ||
    symptoms.has("slow") ||
    signsInTitle(title).has("performance") ||
    (kind === "bug" && !showsFailure && symptoms.size === 0 && symptomsIn(firstLines(reading)).has("slow"));
  return {
    kind: evidence && kind !== "feature" ? "bug" : kind,
    soundness: evidence !== null,
    ...(evidence && { soundnessEvidence: evidence }),
    performance: performance && !evidence,
    isCrash: kind === "bug" && symptoms.has("crash"),
  };
}
