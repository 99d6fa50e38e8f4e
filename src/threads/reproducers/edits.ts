// A session may change a file between runs. Only the runs on the text that the post shows are about its script.
import type { Step } from "../transcript.js";
import { baseName, fileShownBy, readInvocation } from "./command-line.js";

const EDITS_IN_PLACE = /^(?:g?vim?|nvim|nano|emacs|code|gedit|notepad|patch|(?:sed|perl)(?= (?:-\w{1,4} )?-\w{0,2}i)) /;
const WRITES = /(?:>>? ?|^(?:cp|mv) (?:\S{1,200} ){1,3})([\w./\\~-]{1,200})$/;

function fileEditedBy(command: string): string | null {
  const isAppending = command.includes(">>");
  if (fileShownBy(command) !== null && !isAppending && command.includes("<<")) return null;
  const path = EDITS_IN_PLACE.test(command) ? command.split(" ").at(-1) : WRITES.exec(command)?.[1];
  return path ? baseName(path) : null;
}

export function withoutRunsOnOtherText(steps: readonly Step[]): Step[] {
  const edits = new Map<string, number>();
  const edition = (file: string): string => `${edits.get(file) ?? 0} ${file}`;
  const shown = new Set<string>();
  const firstRun = new Map<string, string>();
  const read = steps.map((step) => {
    const file = readInvocation(step.command)?.file;
    const run = file ? { file, edition: edition(file) } : null;
    if (run && !firstRun.has(run.file)) firstRun.set(run.file, run.edition);
    const [edited, printed] = [fileEditedBy(step.command), fileShownBy(step.command)];
    if (edited) edits.set(edited, (edits.get(edited) ?? 0) + 1);
    if (printed && !step.command.includes(">>")) shown.add(printed).add(edition(printed));
    return { step, run };
  });
  return read
    .filter(
      ({ run }) => !run || (shown.has(run.file) ? shown.has(run.edition) : firstRun.get(run.file) === run.edition),
    )
    .map(({ step }) => step);
}
