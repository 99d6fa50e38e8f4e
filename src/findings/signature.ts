// What a failure is, apart from where and in which build it was seen.
import type { Profile } from "../config/profile.js";
import { unique } from "../support/collections.js";
import { digest } from "../support/digest.js";
import { bystanderOf, stableName } from "./bystanders.js";
import type { Failure, Frame } from "./failure.js";

export interface Signature {
  /** Equal for two reports of one failure. */
  key: string;
  /** Plain text, with code in backticks. */
  description: string;
  /** Different bugs are unlikely to share it. */
  isTelling: boolean;
}

const TELLING_FRAMES = 3;
const EMPTY_CONDITION = /^\W*(?:false|true|null(?:ptr)?|\w{0,3})\W*$/i;

function stableCondition({ kind, condition }: Failure, profile: Profile): string {
  const text = condition.replace(/\s+/g, " ").replace(/\b\w+(?:::\w+)+/g, (name) => stableName(name, profile));
  // An assertion prints source text; anything else prints the values of one run.
  if (kind === "assertion") return text.replace(/0x[0-9a-f]{8,}/gi, "N");
  return text
    .replace(/(?<![\w.])[\w.:~-]*[/\\][^\s'"]+/g, "PATH")
    .replace(/(?<![\w.])-?(?:0x[0-9a-f]+|\d[\d.e+-]*)/gi, "N")
    .slice(0, 160);
}

function fileName({ file }: Frame): string {
  return file.slice(file.lastIndexOf("/") + 1);
}

/** A frame with neither function nor line is only an offset in a binary. */
function places(frames: readonly Frame[], profile: Profile): string[] {
  const telling = frames.filter((frame) => (frame.function || frame.line) && !bystanderOf(frame, profile));
  return unique(telling.map((frame) => stableName(frame.function, profile) || fileName(frame))).slice(
    0,
    TELLING_FRAMES,
  );
}

/** How many telling frames it takes to identify a failure whose own site does not. */
function leastCallers({ kind }: Failure, condition: string): number {
  if (kind === "assertion" || kind === "unreachable") return 2;
  if (kind !== "exception") return condition ? 1 : 2;
  const message = condition.replace(/^[\w.$:]+(?:: |$)|\b(?:PATH|N)\b/g, "");
  return /[a-z]{3}/i.test(message) ? 1 : Infinity;
}

export function signatureOf(failure: Failure, profile: Profile): Signature {
  const { kind, frames } = failure;
  const condition = stableCondition(failure, profile);
  const [site] = frames;
  const isCheck = kind === "assertion" || kind === "unreachable";
  const siteTells = isCheck && site !== undefined && !bystanderOf(site, profile) && !EMPTY_CONDITION.test(condition);
  // A check that identifies itself has one signature, whether or not a stack came with it.
  const callers = siteTells ? [] : places(frames, profile);
  const where = callers.length > 0 ? callers : frames.slice(0, 1).map(fileName).filter(Boolean);
  const isModelCheck = isCheck && site !== undefined && bystanderOf(site, profile)?.checksResults;
  const what = [
    kind === "unreachable" ? "unreachable code" : kind,
    condition && `\`${condition.replaceAll("`", "'")}\``,
  ];
  return {
    key: digest([kind, condition.replaceAll(" ", ""), where]),
    description: [...what, where[0] && `in \`${where[0]}\``].filter(Boolean).join(" "),
    isTelling: siteTells || (!isModelCheck && callers.length >= leastCallers(failure, condition)),
  };
}

export function tellingKey(failure: Failure, profile: Profile): string | undefined {
  const { key, isTelling } = signatureOf(failure, profile);
  return isTelling ? key : undefined;
}
