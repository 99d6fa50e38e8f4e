// Runs a user's script once, and sorts what the solver prints by the check that it belongs to.
import { isCheck, statusIn } from "../smtlib/commands.js";
import { print } from "../smtlib/printer.js";
import type { Located } from "../smtlib/reader.js";
import { opposite, readResponses, type Answer, type Definite, type Response } from "../smtlib/responses.js";
import { headOf, type SExpr } from "../smtlib/sexpr.js";
import type { Outcome } from "../solver/outcome.js";
import type { Limits } from "../solver/process.js";
import { runScript } from "../solver/run.js";
import type { Solver } from "../solver/solver.js";
import type { Log } from "../support/log.js";
import { joinWords } from "../support/words.js";
import { Rejected, rejectionAt, splitComplaint } from "./rejection.js";
import { Weave, type ParsedScript } from "./script.js";
import { throwIfFailed } from "./solver-failure.js";

const MARK = "solverbot/6f1d9a/";
const MARK_LINE = new RegExp(`^"?${MARK}([\\w-]+)"?\\r?\\n`, "m");
const ERRORS_SHOWN = 5;

export interface Asker {
  solver: Solver;
  seconds: number;
  log: Log;
}

export interface Request<Name extends string> {
  /** Options of ours, set at the start and after each `reset`. */
  settings?: string;
  /** Sent after each check. An error from one of these only means that it has nothing to give. */
  followUps?: Partial<Record<Name, string>>;
  /** Another text for a command, on one line; an empty one leaves it out. */
  rewrite?(command: SExpr, index: number): string | undefined;
  /** The checks to end with. Default: one, if the script has none. */
  closing?: readonly string[];
  /** Measures the peak memory, at the cost of one more process. */
  measuresMemory?: boolean;
}

export interface Checked<Name extends string> {
  answer: Answer;
  /** What the script's `:status` says, if that is the opposite. */
  contradicts?: Definite;
  replies: Partial<Record<Name, SExpr>>;
}

export interface Asked<Name extends string> {
  checks: Checked<Name>[];
  /** What the script's own commands printed. */
  output: Response[];
  /** The limit that cut the run short. */
  limit: "timeout" | "out of memory" | null;
  outcome: Outcome;
}

/** `statuses` has an entry for each check: what the script says of it. */
function woven(script: ParsedScript, request: Request<string>): { weave: Weave; statuses: (SExpr | undefined)[] } {
  const { settings = "", followUps = {} } = request;
  const weave = new Weave(script.text);
  const mark = (name: string): string => `(echo "${MARK}${name}")`;
  const after =
    Object.entries(followUps)
      .map(([name, command = ""]) => mark(name) + command)
      .join("") + mark("script");
  const statuses: (SExpr | undefined)[] = [];
  let status: SExpr | undefined;
  const put = (command: Located, replacement: string | undefined): void => {
    if (replacement === undefined) weave.keep(command);
    else weave.skip(command);
    if (replacement) weave.add(replacement);
  };
  weave.add(settings);
  for (const [index, command] of script.commands.entries()) {
    const replacement = request.rewrite?.(command.expr, index);
    const isAsked = isCheck(command.expr) && replacement !== "";
    if (isAsked) weave.add(mark("check"));
    put(command, replacement);
    if (isAsked) weave.add(after);
    if (headOf(command.expr) === "reset") weave.add(settings);
    if (isAsked) statuses.push(status);
    status = isAsked || headOf(command.expr) === "reset" ? undefined : (statusIn(command.expr) ?? status);
  }
  const closing = request.closing ?? (statuses.length === 0 ? ["(check-sat)"] : []);
  for (const check of closing) weave.add(`${mark("check")}${check}${after}`);
  return { weave, statuses: [...statuses, ...closing.map((_, index) => (index === 0 ? status : undefined))] };
}

function rejected(complaints: readonly string[], script: ParsedScript, weave: Weave): Rejected {
  return new Rejected(
    complaints.slice(0, ERRORS_SHOWN).map((complaint) => {
      const { message, line, column = 0 } = splitComplaint(complaint);
      return rejectionAt(script.text, line === undefined ? undefined : weave.originOf(line, column), message);
    }),
  );
}

export function outputText(response: Response): string {
  return response.kind === "data"
    ? print(response.expr)
    : response.kind === "text"
      ? response.line
      : response.kind === "error"
        ? response.message
        : response.answer;
}

/** A solver may not say where its complaint arose. Then it is the command after the last that was read without it. */
async function culpritOf(
  { solver, seconds }: Asker,
  script: ParsedScript,
  complaint: string,
): Promise<number | undefined> {
  const read = script.commands.filter(({ expr }) => !isCheck(expr) && headOf(expr) !== "apply");
  const marked = read.map(({ expr }, index) => `(echo "${MARK}${index}")${print(expr)}\n`).join("");
  const { stdout } = await runScript(solver, marked, {
    options: solver.dialect.arguments.incremental,
    limits: { seconds },
  });
  const before = stdout.split(complaint.split("\n", 1)[0] ?? "", 2);
  return before.length > 1 ? read[Number(before[0]?.split(MARK_LINE).at(-2))]?.start : undefined;
}

export function limitsFor({ solver, seconds }: Asker): Partial<Limits> {
  // The embedded solver's start is not the script's fault.
  return { seconds: seconds + (solver.isEmbedded ? 2 : 0), memoryMb: Infinity, outputBytes: 256 * 1024 * 1024 };
}

export function limitOf({ kind }: Outcome): Asked<never>["limit"] {
  return kind === "timeout" ? "timeout" : kind === "out-of-memory" ? "out of memory" : null;
}

function contradicted(status: SExpr | undefined, answer: Answer): Definite | undefined {
  return answer !== "unknown" && String(status).toLowerCase() === opposite(answer) ? opposite(answer) : undefined;
}

/** Throws Rejected on any error in the script, even if the solver went on to answer. */
export async function ask<Name extends string = never>(
  asker: Asker,
  script: ParsedScript,
  request: Request<Name>,
): Promise<Asked<Name>> {
  const { solver, log } = asker;
  const { weave, statuses } = woven(script, request);
  const expected = statuses.length;
  const { dialect } = solver;
  const isIncremental = expected > 1 || script.commands.some(({ expr }) => headOf(expr) === "push");
  const options = isIncremental ? dialect.arguments.incremental : [];
  log.debug(
    `Command: ${joinWords([...solver.argv, ...(dialect.languages.smtlib ?? []), ...options])} FILE\nInput:\n${weave.text}`,
  );
  const outcome = await runScript(solver, `${weave.text}\n`, {
    options,
    limits: limitsFor(asker),
    measuresMemory: request.measuresMemory,
  });
  log.debug(`Output:\n${outcome.stdout}${outcome.stderr}Time: ${Math.round(outcome.milliseconds)} ms`);

  throwIfFailed(outcome, (line) => line.includes(MARK));

  const asked: Asked<Name> = { checks: [], output: [], limit: limitOf(outcome), outcome };
  const complaints: string[] = [];
  const parts = ["script", ...outcome.stdout.split(MARK_LINE)];
  for (let at = 0; at < parts.length; at += 2) {
    const name = parts[at] ?? "";
    const responses = readResponses(parts[at + 1] ?? "").filter((response) => outputText(response) !== "success");
    const last = asked.checks.at(-1);
    const reply = responses.findLast((response) => response.kind === "data")?.expr;
    if (name !== "script" && name !== "check") {
      if (last && reply) last.replies[name as Name] = reply;
      continue;
    }
    for (const response of responses) {
      if (response.kind === "answer" && name === "check")
        asked.checks.push({
          answer: response.answer,
          contradicts: contradicted(statuses[asked.checks.length], response.answer),
          replies: {},
        });
      else if (response.kind === "error" && !dialect.harmlessErrors?.test(response.message))
        complaints.push(response.message);
      else asked.output.push(response);
    }
  }

  const real = complaints.filter((message) => !dialect.signs.timeout?.test(message) && !/out of memory/.test(message));
  // An unknown option is passed over in the same word, but an unknown command changes what the script means.
  const unknownCommand = /^; (\S+) line: (\d+) position: (\d+)$/m.exec(outcome.stdout + outcome.stderr);
  if (unknownCommand && !unknownCommand[1]?.startsWith(":"))
    real.push(
      `line ${unknownCommand[2] ?? ""} column ${unknownCommand[3] ?? ""}: unsupported command ${unknownCommand[1] ?? ""}`,
    );
  const [unplaced] = real.filter((complaint) => splitComplaint(complaint).line === undefined);
  if (unplaced !== undefined && real.length === 1) {
    throw new Rejected([
      rejectionAt(script.text, await culpritOf(asker, script, unplaced), splitComplaint(unplaced).message),
    ]);
  }
  if (real.length > 0) throw rejected(real, script, weave);
  if (asked.limit) return asked;
  if (
    asked.checks.length < expected ||
    (expected === 0 && outcome.errors.some((message) => message !== "unsupported"))
  ) {
    throw rejected(outcome.errors.length > 0 ? outcome.errors.slice(-1) : ["the solver gave no answer"], script, weave);
  }
  return asked;
}
