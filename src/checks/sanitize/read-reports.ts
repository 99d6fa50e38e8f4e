// Turns what a test printed, and what the sanitizers logged, into findings.
import type { SourceTree } from "../../builds/source-tree.js";
import type { Profile } from "../../config/profile.js";
import { bystanderOf } from "../../findings/bystanders.js";
import { readFailures, stepsOf, type Failure, type Frame } from "../../findings/failure.js";
import { familyOf } from "../../findings/families.js";
import type { Trace } from "../../findings/finding.js";
import type { Unnamed } from "../../findings/fingerprint.js";
import { framesIn } from "../../findings/formats/native-trace.js";
import { signatureOf, tellingKey } from "../../findings/signature.js";

export interface Reader {
  tree: SourceTree;
  profile: Profile;
}

export type TestFinding = Omit<Unnamed, "witnesses">;

const REPORT_START =
  /^(?===\d+==\s?(?:ERROR|WARNING): \w+Sanitizer|.{1,400}?:\d+(?::\d+)?: runtime error: |(?:Direct|Indirect) leak of )/m;
const FRAME_LINE = /^\s*#\d+ /;
const NULL_ACCESS = /address points to the zero page|null pointer/;
const DETECTORS: Record<string, string> = { Address: "asan", Leak: "asan", Memory: "msan", UndefinedBehavior: "ubsan" };

/** The runtime itself gave up, so the absence of reports means nothing. */
export const RUNTIME_FAILURE =
  /^.{0,40}(?:LeakSanitizer has encountered a fatal error|Sanitizer: CHECK failed|FATAL: \w+Sanitizer|Shadow memory range interleaves|failed to (?:read|parse) suppressions|ASan runtime does not come first|Sanitizer: ERROR: expected).*/m;

function stacksIn(report: string): { heading: string; frames: Frame[] }[] {
  const stacks: { heading: string; lines: string[] }[] = [];
  let heading: string | null = "";
  for (const line of report.split("\n")) {
    if (!FRAME_LINE.test(line)) heading = line.trim() || (heading ?? "");
    else if (heading === null) stacks.at(-1)?.lines.push(line);
    else {
      stacks.push({ heading, lines: [line] });
      heading = null;
    }
  }
  return stacks.map((stack) => ({ heading: stack.heading, frames: framesIn(stack.lines.join("\n")) }));
}

function titleOf(heading: string, index: number): string {
  if (/freed by|was deallocated/.test(heading)) return "Freed";
  if (/allocated|leak of|was created/.test(heading)) return "Allocated";
  if (heading.includes("was stored")) return "Stored";
  return index === 0 ? "Stack" : "In the frame";
}

function traceOf(title: string, frames: readonly Frame[], { tree }: Reader): Trace {
  return { title, steps: stepsOf(frames, (printed) => tree.pathOf(printed)) };
}

/** The first frame in the project; past containers and allocators, if any frame lies past them. */
function siteOf(frames: readonly Frame[], { tree, profile }: Reader): Pick<TestFinding, "file" | "line" | "function"> {
  const own = frames.filter((frame) => frame.line !== null && tree.pathOf(frame.file));
  const frame = own.find((candidate) => !bystanderOf(candidate, profile) || candidate.function === "main") ?? own[0];
  return frame
    ? { file: tree.pathOf(frame.file), line: frame.line ?? undefined, function: frame.function || undefined }
    : {};
}

function categoryOf(report: string, failure: Failure): string {
  const [headline = ""] = report.split("\n", 1);
  if (failure.condition === "SIGFPE") return "arithmetic-trap";
  if (failure.kind === "crash") return NULL_ACCESS.test(report) ? "null-dereference" : "crash";
  if (!headline.includes("runtime error: ")) return failure.condition.replaceAll(" ", "-");
  if (/(?:load of|store to|access within|call on|binding to) null pointer/.test(headline)) return "null-dereference";
  // gcc prints no summary, so the start of its message has to serve.
  const named = /^SUMMARY: UndefinedBehaviorSanitizer: ([\w-]+)/m.exec(report)?.[1];
  if (named && named !== "undefined-behavior") return named;
  if (/index .* out of bounds/.test(headline)) return "out-of-bounds-index";
  if (headline.includes("insufficient space")) return "insufficient-object-size";
  return (/^[a-z ]+/.exec(failure.condition)?.[0] ?? "undefined behavior").trim().split(" ").slice(0, 4).join("-");
}

function messageOf(report: string, failure: Failure): string {
  const said =
    /^(?:READ|WRITE) of size \d+|(?<=runtime error: ).*|^Direct leak of \d+ byte\(s\) in \d+ object\(s\)/m.exec(
      report,
    )?.[0];
  const where = / is located (\d+ bytes [\w ]+ \d+-byte region)/.exec(report)?.[1];
  const what = failure.kind === "crash" ? failure.condition : failure.condition.replaceAll("-", " ");
  return [said ?? what, where]
    .filter(Boolean)
    .join(", ")
    .replace(/0x[0-9a-f]{6,}/g, "an address");
}

function reportOf(failure: Failure, category: string, message: string, reader: Reader): TestFinding {
  return {
    category,
    ...familyOf(category),
    message,
    ...siteOf(failure.frames, reader),
    foundBy: [],
    signature: tellingKey(failure, reader.profile),
    identity: signatureOf(failure, reader.profile).key,
    traces: failure.frames.length > 0 ? [traceOf("Stack", failure.frames, reader)] : [],
  };
}

function sanitizerReport(report: string, reader: Reader): TestFinding[] {
  const [read] = readFailures(report.replace(/^Indirect/, "Direct"));
  if (!read) return [];
  const stacks = stacksIn(report);
  const failure = { ...read, frames: stacks[0]?.frames ?? read.frames };
  const tool = report.includes(": runtime error: ")
    ? "UndefinedBehavior"
    : (/(\w+)Sanitizer/.exec(report)?.[1] ?? "Leak");
  return [
    {
      ...reportOf(failure, categoryOf(report, read), messageOf(report, read), reader),
      // A deadly signal is caught by whichever sanitizer is there.
      foundBy: read.kind === "crash" ? ["test"] : [DETECTORS[tool] ?? "test"],
      traces: stacks.map(({ heading, frames }, index) => traceOf(titleOf(heading, index), frames, reader)),
    },
  ];
}

export function readSanitizerReports(text: string, reader: Reader): TestFinding[] {
  const reports = text.split(REPORT_START).filter((part) => REPORT_START.exec(part)?.index === 0);
  // What a leaked object points to is the same leak. Only a cycle has no direct one.
  const hasDirectLeak = reports.some((report) => report.startsWith("Direct"));
  return reports
    .filter((report) => !(hasDirectLeak && report.startsWith("Indirect")))
    .flatMap((report) => sanitizerReport(report, reader));
}

/** The assertion or uncaught exception that ended a test. `stack` is that of its abort, if a sanitizer caught it. */
export function readDeath(output: string, stack: TestFinding | undefined, reader: Reader): TestFinding | undefined {
  const failure = readFailures(output.slice(-100_000)).findLast(({ kind }) => kind !== "crash" && kind !== "sanitizer");
  if (!failure) return undefined;
  const category = failure.kind === "exception" ? "uncaught-exception" : "assertion";
  const report = reportOf(failure, category, signatureOf(failure, reader.profile).description, reader);
  const site =
    stack?.file && (!report.file || failure.frames.every((frame) => bystanderOf(frame, reader.profile)))
      ? stack
      : report;
  const within = site.function ?? (stack?.line === site.line ? stack?.function : undefined);
  return {
    ...report,
    file: site.file,
    line: site.line,
    function: within,
    foundBy: ["test"],
    traces: stack?.traces ?? report.traces,
  };
}
