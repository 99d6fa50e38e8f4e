/** Text for a terminal or a runner's log, with no escape sequence and no line that the runner takes as a command. */
export function inertOutput(text: string): string {
  return text
    .replace(/[^\P{Cc}\t\n]/gu, "")
    .replace(/^([^\S\n]*):(?=:)/gm, "$1:\u200b")
    .replaceAll("##[", "##\u200b[");
}
