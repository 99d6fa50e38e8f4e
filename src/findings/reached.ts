// The part of a report that says how much of the solver the fuzzer reached.
import type { Section } from "../report/document.js";
import { code, counted, paragraphs, plain } from "../report/markdown.js";
import { fileLink, type Revision } from "../report/permalink.js";
import { trendChart } from "../report/trend.js";
import type { CheckResult } from "./finding.js";

type Reached = NonNullable<CheckResult["reached"]>;

const count = (value: number): string => value.toLocaleString("en-US");
const percent = (part: number, whole: number): string => `${((100 * part) / Math.max(1, whole)).toFixed(1)}%`;

export function reachedText({ edges, reached, changed, trend = [] }: Reached): string {
  const aim =
    changed &&
    changed.functions > 0 &&
    ` They entered ${changed.entered} of the ${counted(changed.functions, "function")} changed since ${code(changed.since.replace(/^([0-9a-f]{10})[0-9a-f]{30}$/, "$1"))}.`;
  return paragraphs(
    `The inputs reached ${percent(reached, edges)} of the solver's ${counted(edges, "edge")}.${aim || ""}`,
    trendChart("Coverage over the last runs", trend),
  );
}

export function reachedSections({ components, unreached, changed }: Reached, revision: Revision | null): Section[] {
  const sections = [
    {
      heading: "Changed functions that nothing reached",
      columns: ["Function", "Where"],
      rows: (changed?.unreached ?? []).map(({ file, line, function: name }) => [
        code(name || "?"),
        fileLink(revision, file, line),
      ]),
    },
    {
      heading: "Coverage by component",
      columns: ["Component", "Edges", "Reached"],
      rows: components.map(({ name, edges, reached }) => [plain(name), count(edges), percent(reached, edges)]),
    },
    {
      heading: "The largest parts never reached",
      columns: ["File", "Edges in functions never entered", "Of the file"],
      rows: unreached.map(({ file, edges, unentered }) => [code(file), count(unentered), percent(unentered, edges)]),
    },
  ];
  return sections.map((section) => ({ ...section, isAside: true }));
}
