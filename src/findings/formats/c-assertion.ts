// assert() as the C libraries of Linux, macOS, Windows and musl report it.
import { formatOf, type Format } from "./format.js";
import { PATH, frameOf } from "./frame.js";

const LINE = String.raw`(?<line>\d{1,7})`;
const STYLES = [
  String.raw`(?<!\S)(?<file>${PATH}):${LINE}: (?:(?<within>.{1,1000}?): )?Assertion [\x60'‘](?<condition>.{1,500}?)['’] failed`,
  String.raw`Assertion failed: \((?<condition>.{1,500}?)\), function (?<within>[^,\n]{1,200}), file (?<file>${PATH}), line ${LINE}`,
  String.raw`Assertion failed: (?<condition>(?:(?!, function ).){1,500}?), file (?<file>${PATH}), line ${LINE}`,
  String.raw`Assertion failed: (?<condition>.{1,500}?) \((?<file>${PATH}): (?<within>\w{1,200}): ${LINE}\)`,
];

export const cAssertions: Format[] = STYLES.map((style) =>
  formatOf(/Assertion (?:failed: |[`'‘])/, new RegExp(style, "g"), ({ condition = "", within, file, line }) => ({
    kind: "assertion",
    condition,
    frames: [frameOf(within, file, line)],
  })),
);
