// The headlines of ASan, LSan, MSan, TSan and UBSan. Their stacks are read as native traces.
import { formatOf, type Failure, type Format, type Frame } from "./format.js";
import { PATH, frameOf } from "./frame.js";

const HEADLINE =
  /(?:ERROR|WARNING): (?!Leak)\w{1,20}Sanitizer: (?:attempting )?(?<verdict>data race|requested allocation size|[\w-]{1,60})|(?<leak>Direct leak of \d|\bLEAKED: \d)/g;
const UNDEFINED = new RegExp(
  String.raw`(?<!\S)(?<file>${PATH}):(?<line>\d{1,7})(?::\d{1,5})?: runtime error: (?<condition>.{1,300})`,
  "g",
);

const SUMMARY = new RegExp(
  String.raw`SUMMARY: \w{1,20}Sanitizer: (?<verdict>data race|[\w-]{1,60}) (?<file>${PATH}):(?<line>\d{1,7})(?::\d{1,5})? in ?(?<within>.{0,1000})`,
  "g",
);

/** A signal is the same fault as without a sanitizer, so it gets the same signature. */
function failureOf(verdict: string, frames: Frame[]): Failure {
  const isSignal = /^(?:SEGV|ABRT|FPE|BUS|ILL)$/.test(verdict);
  return isSignal
    ? { kind: "crash", condition: `SIG${verdict}`, frames }
    : { kind: "sanitizer", condition: verdict, frames };
}

export const sanitizerReports: Format[] = [
  formatOf(/Sanitizer: |Direct leak|LEAKED/, HEADLINE, ({ verdict = "memory-leak" }) => failureOf(verdict, [])),
  formatOf(/SUMMARY: /, SUMMARY, ({ verdict = "", within, file, line }) => ({
    ...failureOf(verdict, [frameOf(within, file, line)]),
    isSummary: true,
  })),
  formatOf(/: runtime error: /, UNDEFINED, ({ condition = "", file, line }) => ({
    kind: "sanitizer",
    condition,
    frames: [frameOf("", file, line)],
  })),
];
