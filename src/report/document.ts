// A report as sections of rows, so that it can be shortened by whole rows and say what it left out.
import { BODY_BUDGET } from "../github/plan.js";
import { counted, folded, link, paragraphs, table } from "./markdown.js";

const ROWS_UNFOLDED = 10;

export interface Section {
  heading: string;
  intro?: string;
  /** Without columns, each row is a block of its own. */
  columns?: string[];
  /** Cells in Markdown, the most important row first. */
  rows: string[][];
  /** Shown when there are no rows. */
  whenEmpty?: string;
  /** Set to fold the whole section under its heading, as part of the one before it. */
  isAside?: boolean;
}

export interface ReportDocument {
  title: string;
  /** Markdown above the sections. */
  summary: string;
  sections: Section[];
  footer: string;
}

function renderSection(section: Section, rowLimit: number, whereabouts: string): string {
  const { heading, intro, columns, rows, whenEmpty = "None.", isAside } = section;
  const render = (some: readonly string[][]): string => (columns ? table(columns, some) : paragraphs(...some.flat()));
  const shown = rows.slice(0, rowLimit);
  const omitted = rows.length - shown.length;
  const omission = omitted > 0 && `_${counted(omitted, "more row")} left out for size; see ${whereabouts}._`;
  if (isAside) {
    return rows.length === 0 ? "" : folded(`${heading} (${rows.length})`, paragraphs(intro, render(shown), omission));
  }
  if (rows.length === 0) return paragraphs(`## ${heading}`, whenEmpty);
  const rest = shown.slice(ROWS_UNFOLDED);
  return paragraphs(
    `## ${heading}`,
    intro,
    render(shown.slice(0, ROWS_UNFOLDED)),
    rest.length > 0 && folded(`${rest.length} more`, render(rest)),
    omission,
  );
}

function renderBody({ summary, sections, footer }: ReportDocument, rowLimit: number, whereabouts: string): string {
  return paragraphs(summary, ...sections.map((section) => renderSection(section, rowLimit, whereabouts)), footer);
}

/** report.md: everything, under its title. */
export function renderWhole(document: ReportDocument): string {
  return `# ${document.title}\n\n${renderBody(document, Infinity, "")}\n`;
}

/** The body for GitHub: as many rows of each section as fit. `runUrl` is where the whole report is kept. */
export function renderFitted(document: ReportDocument, runUrl: string | undefined): string {
  const whereabouts = runUrl
    ? `\`report.md\` in the artifacts of ${link("this run", runUrl)}`
    : "`report.md` in the job's output folder";
  let fits = 0;
  let tooMany = Math.max(0, ...document.sections.map(({ rows }) => rows.length)) + 1;
  while (tooMany - fits > 1) {
    // Upward by doubling, so that a report far over the limit is never rendered whole.
    const tried = Math.min(2 * fits + ROWS_UNFOLDED, Math.floor((fits + tooMany) / 2));
    if (renderBody(document, tried, whereabouts).length <= BODY_BUDGET) fits = tried;
    else tooMany = tried;
  }
  return renderBody(document, fits, whereabouts);
}
