// Finds the failures in an issue's text, a solver's output or a sanitizer's log.
import type { Trace } from "./finding.js";
import { cAssertions } from "./formats/c-assertion.js";
import { crashLines } from "./formats/crash-line.js";
import { fatalBanners } from "./formats/fatal-banner.js";
import type { Failure, Format, Frame, PrintedFailure } from "./formats/format.js";
import { haskellCallStack } from "./formats/haskell-call-stack.js";
import { juliaTrace } from "./formats/julia-trace.js";
import { jvmTrace } from "./formats/jvm-trace.js";
import { nativeTraces } from "./formats/native-trace.js";
import { pythonTraceback } from "./formats/python-traceback.js";
import { rustPanics } from "./formats/rust-panic.js";
import { sanitizerReports } from "./formats/sanitizer-report.js";
import { uncaughtException } from "./formats/uncaught-exception.js";
import { violationBanner } from "./formats/violation-banner.js";

export type { Failure, Frame };

const FORMATS: Format[] = [
  violationBanner,
  ...fatalBanners,
  ...cAssertions,
  ...sanitizerReports,
  ...crashLines,
  ...nativeTraces,
  uncaughtException,
  pythonTraceback,
  jvmTrace,
  ...rustPanics,
  juliaTrace,
  haskellCallStack,
];

// How many characters may lie between a banner and the signal or stack that belongs to it.
const REACH = 2000;
const MAX_FRAMES = 64;
const MAX_STEPS = 30;

// eslint-disable-next-line no-control-regex -- a terminal's colours begin with the escape character
const COLOUR = /\u001b\[[\d;]{0,20}m/g;
const PADDING = /(?<![ \t])[ \t]+$/gm;
const QUOTE_MARKS = /^(?:> ?){1,4}/gm;

/** A failure is printed in parts: a banner, the signal that follows it, and a stack. */
function continues(earlier: PrintedFailure, later: PrintedFailure): boolean {
  if (later.at - earlier.at > REACH) return false;
  if (later.kind !== "crash") return false;
  if (later.condition === "") return earlier.frames.length <= 1;
  if (earlier.kind === "crash") return earlier.condition === "" || earlier.condition === later.condition;
  return later.condition === "SIGABRT" || earlier.kind === "assertion" || earlier.kind === "unreachable";
}

/** The stack from the failure's own site outward; the frames above it only report the failure. */
function joinFrames([site]: Frame[], stack: Frame[]): Frame[] {
  if (!site) return stack;
  const name = site.file.slice(site.file.lastIndexOf("/") + 1);
  const depth = stack.findIndex(({ file, line }) => line === site.line && file.endsWith(name));
  return [{ ...site, function: site.function || (stack[depth]?.function ?? "") }, ...stack.slice(depth + 1)];
}

function assemble(printed: PrintedFailure[]): PrintedFailure[] {
  const whole: PrintedFailure[] = [];
  for (const part of printed.sort((a, b) => a.at - b.at)) {
    const last = whole.at(-1);
    if (part.isSummary && last && (last.kind === "sanitizer" || last.condition === part.condition) && !last.isSummary) {
      last.isSummary = true;
      if (last.frames.length === 0) last.frames = part.frames;
    } else if (!last || !continues(last, part)) whole.push(part);
    else if (part.frames.length > 0) last.frames = joinFrames(last.frames, part.frames);
    else if (last.kind === "crash") last.condition ||= part.condition;
  }
  return whole;
}

/** In the order printed, each once. */
export function readFailures(text: string): Failure[] {
  const formats = FORMATS.filter(({ hint }) => hint.test(text));
  if (formats.length === 0) return [];
  const clean = text.replace(/\r\n?/g, "\n").replace(COLOUR, "").replace(QUOTE_MARKS, "").replace(PADDING, "");
  const printed = formats.flatMap((format) => format.read(clean));
  const failures = assemble(printed).map(({ kind, condition, frames }) => ({
    kind,
    condition: condition.trim(),
    frames: frames.slice(0, MAX_FRAMES),
  }));
  return failures.length < 2 ? failures : [...new Map(failures.map((one) => [JSON.stringify(one), one])).values()];
}

/** The failure with a stack that was taken apart from its report. */
export function withStack(failure: Failure, stack: Frame[]): Failure {
  if (failure.frames.length > 1 || stack.length === 0) return failure;
  return { ...failure, frames: joinFrames(failure.frames, stack).slice(0, MAX_FRAMES) };
}

/** A stack as a finding shows it. `pathOf` gives a printed file's path in the project, if it lies there. */
export function stepsOf(frames: readonly Frame[], pathOf: (printed: string) => string | undefined): Trace["steps"] {
  return frames.slice(0, MAX_STEPS).map((frame) => {
    const file = pathOf(frame.file);
    return { message: `\`${frame.function || "?"}\``, file, line: file ? (frame.line ?? undefined) : undefined };
  });
}
