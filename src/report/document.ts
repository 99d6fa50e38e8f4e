// A report as sections of rows, so that it can be shortened by whole rows and say what it left out.
import { BODY_BUDGET } from "../github/plan.js";
import { counted, folded, link, paragraphs, table } from "./markdown.js";

/** A section with more rows than this is long, and shows only its first few unfolded. */
const LONG = 10;
const FIRST_FEW = 5;

export interface Section {
  heading: string;
  intro?: string;
  /** Without columns, each row is a block of its own. */
  columns?: string[];
  /** Cells in Markdown, the most important row first. A section without rows is left out. */
  rows: string[][];
  /** For each row, the few words that stand in for it when there is no room. */
  briefs?: string[];
  /** Its rows get room before other sections get more than their first few. */
  isVital?: boolean;
  /** Set to fold the whole section under its heading, as part of the one before it. */
  isAside?: boolean;
}

export interface ReportDocument {
  title: string;
  /** Markdown above the sections. */
  summary: string;
  /** The most important first: that is the order in which they get room. */
  sections: Section[];
  footer: string;
}

/** How many of a section's rows are shown whole, and how many at least in brief. */
interface Share {
  whole: number;
  named: number;
}

function renderSection(section: Section, { whole, named }: Share, whereabouts: string): string {
  const { heading, intro, columns, rows, briefs = [], isAside } = section;
  if (rows.length === 0) return "";
  const render = (some: readonly string[][]): string | false =>
    some.length > 0 && (columns ? table(columns, some) : paragraphs(...some.flat()));
  const shown = rows.slice(0, whole);
  const inBrief = briefs.slice(whole, named);
  const omitted = rows.length - shown.length - inBrief.length;
  const rest = paragraphs(
    inBrief.length > 0 && `_Without their details, which are in ${whereabouts}:_ ${inBrief.join(", ")}`,
    omitted > 0 && `_${counted(omitted, "more row")} left out for size; see ${whereabouts}._`,
  );
  if (isAside) return folded(`${heading} (${rows.length})`, paragraphs(intro, render(shown), rest));
  if (rows.length <= LONG) return paragraphs(`## ${heading}`, intro, render(shown), rest);
  const first = shown.slice(0, FIRST_FEW);
  return paragraphs(
    `## ${heading}`,
    intro,
    render(first),
    folded(`${rows.length - first.length} more`, paragraphs(render(shown.slice(FIRST_FEW)), rest)),
  );
}

/** report.md: everything, under its title. */
export function renderWhole({ title, summary, sections, footer }: ReportDocument): string {
  const parts = sections.map((section) => renderSection(section, { whole: Infinity, named: 0 }, ""));
  return `${paragraphs(`# ${title}`, summary, ...parts, footer)}\n`;
}

/** The largest count from `least` to `most` that fits. Upward by doubling, so that a huge report is never rendered whole. */
function mostThatFit(least: number, most: number, fits: (count: number) => boolean): number {
  let [good, tooMany] = [least, most + 1];
  while (tooMany - good > 1) {
    const tried = Math.min(2 * good + LONG, Math.floor((good + tooMany) / 2));
    if (fits(tried)) good = tried;
    else tooMany = tried;
  }
  return good;
}

const isMain = ({ isAside }: Section): boolean => !isAside;

/** Room is given out in rounds, and in each round to the sections in their order. */
const ROUNDS: { to: (section: Section) => boolean | undefined; grows: keyof Share; upTo: number }[] = [
  { to: isMain, grows: "whole", upTo: FIRST_FEW },
  { to: ({ isVital }) => isVital, grows: "whole", upTo: 100 },
  { to: isMain, grows: "named", upTo: Infinity },
  { to: isMain, grows: "whole", upTo: Infinity },
  { to: ({ isAside }) => isAside, grows: "whole", upTo: FIRST_FEW },
  { to: ({ isAside }) => isAside, grows: "whole", upTo: Infinity },
];

/** The body for GitHub: as much as fits. `runUrl` is where the whole report is kept. */
export function renderFitted({ summary, sections, footer }: ReportDocument, runUrl: string | undefined): string {
  const whereabouts = runUrl
    ? `\`report.md\` in the artifacts of ${link("this run", runUrl)}`
    : "`report.md` in the job's output folder";
  const parts = sections.map((section) => {
    const share = { whole: 0, named: 0 };
    return { section, share, text: renderSection(section, share, whereabouts) };
  });
  const body = (): string => paragraphs(summary, ...parts.map(({ text }) => text), footer);
  for (const { to, grows, upTo } of ROUNDS) {
    for (const part of parts.filter(({ section }) => to(section))) {
      const { section, share } = part;
      const room = BODY_BUDGET - body().length + part.text.length;
      const textWith = (count: number): string => renderSection(section, { ...share, [grows]: count }, whereabouts);
      const most = Math.min(upTo, section.rows.length);
      share[grows] = mostThatFit(share[grows], most, (count) => textWith(count).length <= room);
      part.text = textWith(share[grows]);
    }
  }
  return body();
}
