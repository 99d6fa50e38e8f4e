// Each row names a callee and the place of the call, so a place's function stands on the next row.
import type { Format } from "./format.js";
import { exceptionTrace } from "./frame-rows.js";
import { PATH } from "./frame.js";

const ROW = new RegExp(String.raw`^ {0,8}(?<within>\S{1,200}), called at (?<file>${PATH}):(?<line>\d{1,7})`, "gm");
const MESSAGE = /^(?:\*\*\* Exception: |[\w.-]{1,60}: )?(.{1,500})\n{1,2}(?:CallStack \(from|HasCallStack backtrace)/gm;
const CALLS = exceptionTrace(/, called at /, ROW, /CallStack/, MESSAGE);

export const haskellCallStack: Format = {
  hint: CALLS.hint,
  read: (text) =>
    CALLS.read(text).map(({ frames, ...failure }) => ({
      ...failure,
      frames: frames.map((frame, depth) => ({ ...frame, function: frames[depth + 1]?.function ?? "" })),
    })),
};
