// Python prints the outermost frame first, and the exception last.
import type { Format, Frame, PrintedFailure } from "./format.js";
import { frameOf } from "./frame.js";

const ROW =
  /^[ \t]{0,12}(?:File "(?<file>[^"\n]{1,400})", line (?<line>\d{1,7})(?:,? in (?<within>\S{1,200}))?|(?<raised>[\w.]{0,200}(?:Error|Exception|Interrupt|Exit)\b(?::.{0,500}|$))|(?<heading>.{0,80}\(most recent call (?:last|first)\)))/gm;

function read(text: string): PrintedFailure[] {
  const printed: PrintedFailure[] = [];
  let frames: Frame[] = [];
  let isFaultDump = false;
  for (const { groups = {}, index } of text.matchAll(ROW)) {
    const { file, line, within, raised, heading } = groups;
    if (file) frames.push(frameOf(within, file, line));
    else if (heading) {
      frames = [];
      // After a signal, the fault handler prints the other way round and names no exception.
      isFaultDump = heading.endsWith("first)");
      if (isFaultDump) printed.push({ kind: "crash", condition: "", frames, at: index });
    } else if (raised && frames.length > 0 && !isFaultDump) {
      printed.push({ kind: "exception", condition: raised, frames: frames.reverse(), at: index });
      frames = [];
    }
  }
  return printed;
}

export const pythonTraceback: Format = { hint: /File "/, read };
