// A banner with `File:` and `Line:` rows, then the condition. Reporters often drop its first row.
import { formatOf } from "./format.js";
import { frameOf } from "./frame.js";

const BANNER = new RegExp(
  String.raw`(?:Failed to verify: (?<verified>.{1,500})\s{1,4}(?:ASSERTION VIOLATION\s{1,8})?)?` +
    String.raw`File: (?<file>\S.{0,300}?\.\w{1,4}),?\s{1,12}Line: (?<line>\d{1,7})\n{0,2}(?<next>.{0,500})` +
    String.raw`|Failed to verify: (?<alone>.{1,500})`,
  "g",
);
const UNREACHABLE = /UN(?:REACHABLE|EXPECTED) CODE WAS REACHED|NOT IMPLEMENTED YET/;
const NO_CONDITION = /^(?:```|~~~|\(C\)ontinue|(?:\w+ )?\d+\.\d+\.\d|Please file|[$%] |\[\d+\] ?%)/;

export const violationBanner = formatOf(/Line: \d|Failed to verify: /, BANNER, (groups) => {
  const { verified, alone, file, line } = groups;
  if (alone) return { kind: "assertion", condition: alone, frames: [] };
  const frames = [frameOf("", file, line)];
  const next = groups.next?.trim().replace(/^Failed to verify: /, "") ?? "";
  if (!verified && UNREACHABLE.test(next)) return { kind: "unreachable", condition: "", frames };
  return { kind: "assertion", condition: verified ?? (NO_CONDITION.test(next) ? "" : next), frames };
});
