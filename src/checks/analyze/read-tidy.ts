import type { Diagnostic } from "./diagnostic.js";

const LINE =
  /^(?<path>.{1,1000}?):(?<line>\d+):\d+: (?<level>warning|error|note): (?<message>.*?)(?: \[(?<checker>[\w.,-]+)\])?$/gm;

export function readTidy(output: string): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const { groups: { path = "", line, level, message = "", checker } = {} } of output.matchAll(LINE)) {
    const place = { path, line: Number(line), message };
    const [name = ""] = checker?.split(",") ?? [];
    if (level === "note") diagnostics.at(-1)?.events.push(place);
    else diagnostics.push({ tool: "clang-tidy", checker: name, type: name, events: [], ...place });
  }
  return diagnostics;
}
