// What a shell, a debugger, a virtual machine or the program's own handler prints when it dies.
import { formatOf, type Format } from "./format.js";

const SIGNALS = {
  SIGSEGV:
    /[Ss]egmentation [Ff]ault|suffered a segfault|\bSIGSEGV\b|EXC_BAD_ACCESS|ACCESS_VIOLATION|[Aa]ccess ?[Vv]iolation|0x[Cc]0000005\b/g,
  SIGABRT: /Aborted {1,40}\(core dumped\)|^Aborted$|Abort trap|\d {1,4}(?:abort|IOT instruction) |\bSIGABRT\b/gm,
  SIGBUS: /Bus error|\d {1,4}bus error|\bSIGBUS\b/g,
  SIGFPE: /Floating point exception|\d {1,4}floating point exception|\bSIGFPE\b/g,
  SIGILL: /Illegal instruction|illegal hardware instruction|\bSIGILL\b/g,
};
const HINT =
  /egmentation|segfault|SIG[A-Z]{3}|ACCESS|iolation|0000005|Abort|abort |nstruction|us error|point exception/;

export const crashLines: Format[] = Object.entries(SIGNALS).map(([condition, pattern]) =>
  formatOf(HINT, pattern, () => ({ kind: "crash", condition, frames: [] })),
);
