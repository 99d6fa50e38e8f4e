// What libstdc++ and libc++ print when nothing catches a C++ exception.
import { formatOf } from "./format.js";

const TERMINATION =
  /terminat(?:e called after throwing an instance of '(?<gnu>[^'\n]{1,300})'(?:\s{1,8}what\(\): {1,4}(?<what>.{1,300}))?|ing (?:with|due to) uncaught exception of type (?<llvm>.{1,500}))/g;

export const uncaughtException = formatOf(
  /terminate called|uncaught exception/,
  TERMINATION,
  ({ gnu, what, llvm }) => ({
    kind: "exception",
    condition: llvm ?? [gnu, what].filter(Boolean).join(": "),
    frames: [],
  }),
);
