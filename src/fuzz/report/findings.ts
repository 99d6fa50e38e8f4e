// A confirmed bug as a finding and as a file that stands alone.
import { basename } from "node:path";
import type { SeenFinding, Severity } from "../../findings/finding.js";
import { argumentsFor, isWellFormed, textOf, type Case } from "../../oracle/case.js";
import type { Category } from "../../oracle/diagnosis.js";
import { recordOf } from "../../repro/findings.js";
import { typedCommand, type Solver } from "../../solver/solver.js";
import { digest } from "../../support/digest.js";
import { joinWords } from "../../support/words.js";
import { reachOf, settingsOf, type Reach } from "../inputs/settings.js";
import type { Confirmed } from "../triage/index.js";

// A bug that needs no option reaches every user, and a wrong result harms them without their knowing.
const SEVERITIES: Record<Category, Record<Reach, Severity>> = {
  "wrong-answer": { default: "critical", common: "high", rare: "medium" },
  "invalid-model": { default: "high", common: "medium", rare: "medium" },
  crash: { default: "high", common: "medium", rare: "medium" },
  assertion: { default: "high", common: "medium", rare: "low" },
};
// More are left only where a reduction was cut short, and then they are not all needed.
const OPERATORS_NAMED = 4;

export interface Standalone {
  /** From the output folder. */
  reproducer: string;
  /** The path is appended to it. */
  command: string[];
  /** The command as others should see it. */
  shown: string;
  content: string;
}

/** `notes` become comments at the top of the file, unless that could change how malformed text is read. */
export function standalone(input: Case, solver: Solver, reproducer: string, notes: readonly string[]): Standalone {
  const options = argumentsFor(input, solver.dialect);
  const shown = `${typedCommand(solver)} ${joinWords([...options, basename(reproducer)])}`;
  const header = [`Run: ${shown}`, ...notes].map((line) => `; ${line.replace(/[^ -~]+/g, " ")}\n`).join("");
  return {
    reproducer,
    command: [...solver.argv, ...options],
    shown,
    content: isWellFormed(input) ? header + textOf(input) : textOf(input),
  };
}

function messageOf({ bug, cause, input }: Confirmed): string {
  // A helper is named only if it is all that sets the run apart.
  const settings = cause.settings.length > 0 ? cause.settings : settingsOf(input);
  const what =
    bug.category === "wrong-answer" && !/^(?:un)?sat$/.test(bug.actual)
      ? `gives ${bug.actual}`
      : bug.category === "wrong-answer"
        ? `answers \`${bug.actual}\` instead of \`${bug.expected}\``
        : bug.category === "invalid-model"
          ? "gives an invalid model"
          : bug.actual.replace(/^(?:crash|assertion|sanitizer) /, "");
  const listed = (names: readonly string[]): string => names.map((name) => `\`${name}\``).join(", ");
  return [
    what,
    settings.length > 0 ? `with ${listed(settings)}` : "under default options",
    cause.operators.length > 0 && cause.operators.length <= OPERATORS_NAMED && `on ${listed(cause.operators)}`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** `fingerprint` is that of an earlier finding whose input this is. */
export function findingOf(
  found: Confirmed,
  solver: Solver,
  { buildName, folder, fingerprint }: { buildName: string; folder: string; fingerprint?: string },
): SeenFinding & { script: string; reproducer: string } {
  const { bug, cause, input } = found;
  const { category, expected, actual, proof, signature } = bug;
  const identity = cause.isTelling
    ? [cause.signature]
    : [cause.signature ?? category, cause.settings, cause.settings.length > 0 ? [] : cause.operators];
  const name = fingerprint ?? digest(identity);
  const notes = [
    `Build: ${buildName}`,
    `Expected: ${expected}`,
    `Actual: ${actual}`,
    ...(proof ? [`Because ${proof}`] : []),
  ];
  const { reproducer, command, shown, content } = standalone(
    bug.input,
    solver,
    `${folder}/${category}-${name}.smt2`,
    notes,
  );
  return {
    fingerprint: name,
    category,
    family: category,
    severity: SEVERITIES[category][reachOf(input, solver.dialect.fuzzing)],
    message: messageOf(found),
    foundBy: ["fuzzer"],
    signature: signature?.isTelling ? signature.key : undefined,
    keywords: signature
      ? undefined
      : [...cause.settings.map((setting) => setting.replace(/=.*/, "")), ...cause.operators],
    cause: {
      signature: cause.signature,
      isTelling: cause.isTelling,
      settings: cause.settings,
      operators: cause.operators,
    },
    run: recordOf(found.run),
    witnesses: [],
    traces: [],
    reproduce: shown,
    reproducer,
    command,
    expected,
    actual,
    script: content,
    case: {
      text: textOf(input),
      isWellFormed: isWellFormed(input),
      options: [...input.options],
      isCrashOnly: input.isCrashOnly,
    },
  };
}
