// A frame's place follows "at" on its row up to Julia 1.5, and "@" on the next row since.
import { exceptionTrace } from "./frame-rows.js";
import { PATH } from "./frame.js";

const ROW = new RegExp(
  String.raw`^ {0,4}\[\d{1,4}\] (?<within>[^\s(]{1,200}).{0,2000}?(?: at|\n {1,12}@(?: [\w.]{1,100})?) (?:(?<file>${PATH})|\S{1,40}):(?<line>\d{1,7})`,
  "gm",
);
const THROWN = /ERROR: (?:LoadError: ){0,5}(.{1,500})/g;

export const juliaTrace = exceptionTrace(/Stacktrace:/, ROW, /Stacktrace:/, THROWN);
