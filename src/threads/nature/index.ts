import type { Evidence } from "../evidence.js";
import { mentionsCommand } from "../reproducers/scripts.js";
import { CRASHES, SLOW } from "../reproducers/named-symptoms.js";
import type { Reading } from "../reading.js";
import { sentencesOf } from "../sentences.js";
import { soundnessEvidence } from "./soundness.js";

type Kind = "bug" | "question" | "feature" | "other";

/** What sort of issue this is. */
export interface Nature {
  kind: Kind;
  /** It reports a wrong answer or an invalid model. */
  soundness: boolean;
  soundnessEvidence?: Evidence;
  performance: boolean;
}

// What a report is about shows in its first lines; further down, any word can turn up.
const OPENING_LENGTH = 600;

const MISBEHAVES =
  /\b(?:fail(?:s|ed|ing|ures?)|broken|breaks|bug|regression|leak(?:s|ed)?|overflow|uninitiali[sz]ed|undefined (?:behaviou?r|reference|symbol)|throws?|(?:gets?|got|raises) an exception|freezes?|(?:does|do|did|is|will|can)(?: ?not|n't|'t) (?:work|compile|build|link|load|install|terminate|start|run)\w*|unable to|wrong|incorrect\w*|ignores|errors?)\b|\w(?:Exception|Error)\b/i;
const FAILS = new RegExp(`${CRASHES.source}|${MISBEHAVES.source}`, "i");

// "Error" and "timeout" also name parts of the product, which people ask about and want changed.
const AS_TOPIC =
  /\berrors? (?:messages?|handl\w+|codes?|reporting|recovery)\b|\btime-?outs? (?=for (?:the|each|an? (?:single|whole))\b)/gi;
// "Update to 2.0 breaks my build" starts like a task.
const BREAKS = /\b(?:breaks|broke|crash(?:es|ing)|segfaults|hangs)\b/i;

const BY_LABEL: [Kind, RegExp][] = [
  ["bug", /\b(?:bug|crash|regression|defect|segfault)\b/i],
  ["question", /\b(?:question|support|discussion)\b/i],
  ["feature", /\b(?:enhancement|feature|proposal|wish\w*|idea|refactor\w*|documentation|docs|task|meta)\b/i],
];
const BY_TITLE: [Kind, RegExp][] = [
  [
    "feature",
    /^\W{0,3}(?:feature|request|proposal|rfc|idea|suggestion|enhancement|wish|todo|tracking|(?:an? )?(?:option|ability|way) to|(?:better|clearer|nicer) )\b|\bfeature request\b/i,
  ],
  [
    "question",
    /^\W{0,3}(?:question\b|q:|how (?:to|do|does|can|should|is|are)\b|is (?:it possible|there)\b|what(?:'s| is| are| does)\b)/i,
  ],
  [
    "feature",
    /^(?:[\w/.-]{1,20}: )?(?:please |should we |we should )?(?:add|support|allow|implement|provide|expose|enable|introduce|consider|document|make|improve|use|remove|replace|rename|update|upgrade|move|drop|refactor|clean ?up|get rid|investigate|test)\b(?! (?:after|of|fail|suite|case))/i,
  ],
  ["bug", FAILS],
  ["bug", SLOW],
  ["question", /\?\s{0,3}$|^(?:why|can|could|does|do|is|are|which|where|when)\b/i],
];
const BY_OPENING: [Kind, RegExp][] = [
  ["bug", /\b(?:describe the bug|steps to reproduce|to reproduce|expected behaviou?r)\b/i],
  [
    "feature",
    /\b(?:it would be (?:\w+ )?(?:nice|great|useful|helpful|good)|would like (?:to (?:have|see|propose)|the|an?)|I propose|please consider|we (?:should|could)|(?:could|can) you (?:please )?(?:add|provide|expose)|feature request)\b/i,
  ],
  [
    "question",
    /\b(?:how (?:do|can|should|would) (?:I|we|one)|is there (?:a|any) way|is it possible to|what is the (?:\w+ )?way to|I have a question|my question)\b/i,
  ],
  ["bug", FAILS],
];

const WISHES = BY_OPENING.filter(([kind]) => kind === "feature");

function firstMatch(rules: readonly [Kind, RegExp][], text: string): Kind | undefined {
  return rules.find(([, pattern]) => pattern.test(text))?.[0];
}

function kindOfTitle(title: string, opening: string): Kind | undefined {
  const kind = firstMatch(BY_TITLE, title.replace(AS_TOPIC, "topic"));
  return kind === "feature" && BREAKS.test(title) && CRASHES.test(opening) && !firstMatch(WISHES, opening)
    ? "bug"
    : kind;
}

function kindOfOpening(opening: string, hasCode: boolean): Kind | undefined {
  const kind = firstMatch(BY_OPENING, opening);
  if (kind === "feature" || hasCode || !opening.endsWith("?") || CRASHES.test(opening)) return kind;
  // Whoever only asks what happens on an error has not reported one.
  return sentencesOf(opening).every(({ text }) => text.endsWith("?")) ? "question" : kind;
}

/** `showsFailure`: the opening post holds a crash, an assertion or a trace. */
export function natureOf(reading: Reading, showsFailure = false): Nature {
  const { labels, title } = reading.thread;
  const opening = reading.opening.prose.slice(0, OPENING_LENGTH);
  const kind =
    firstMatch(BY_LABEL, labels.join(" ")) ??
    kindOfTitle(title, opening) ??
    (showsFailure ? "bug" : kindOfOpening(opening, reading.opening.code.length > 0)) ??
    (SLOW.test(opening) || mentionsCommand(reading.opening.text) ? "bug" : "other");

  const isDeclaredOtherwise = kind === "feature" || (kind === "question" && !/sat\b/i.test(title));
  const evidence = soundnessEvidence(reading, !isDeclaredOtherwise);
  const performance =
    labels.some((label) => /\b(?:perf|performance|slow)\b/i.test(label)) ||
    SLOW.test(title) ||
    /\bperformance\b/i.test(title) ||
    (kind === "bug" && !showsFailure && !FAILS.test(title) && SLOW.test(opening));
  return {
    kind: evidence && kind !== "feature" ? "bug" : kind,
    soundness: evidence !== null,
    ...(evidence && { soundnessEvidence: evidence }),
    performance: performance && !evidence,
  };
}
