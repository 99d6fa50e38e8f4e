// Each row names a callee and the place of the call, so a place's function stands on the next row.
import type { Format } from "./format.js";
import { headingOf, stacksOf } from "./frame-rows.js";
import { PATH, frameOf } from "./frame.js";

const ROW = new RegExp(String.raw`^ {0,8}(?<callee>\S{1,200}), called at (?<file>${PATH}):(?<line>\d{1,7})`, "gm");
const MESSAGE = /^(?:\*\*\* Exception: |[\w.-]{1,60}: )?(.{1,500})\n{1,2}(?:CallStack \(from|HasCallStack backtrace)/gm;

export const haskellCallStack: Format = {
  hint: /, called at /,
  read: (text) =>
    stacksOf(text, ROW, /CallStack/, ({ callee, file, line }) => frameOf(callee, file, line)).map((stack) => ({
      kind: "exception",
      condition: headingOf(text, stack, MESSAGE) ?? "",
      frames: stack.frames.map((frame, depth) => ({ ...frame, function: stack.frames[depth + 1]?.function ?? "" })),
      at: stack.at,
    })),
};
