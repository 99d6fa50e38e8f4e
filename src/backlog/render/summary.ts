// The top of the report: what a maintainer should see in ten seconds.
import { bullets, counted, link, paragraphs, table, withCode } from "../../report/markdown.js";
import { trendChart } from "../../report/trend.js";
import { duplicateFlags, flagsOf, type Flag } from "../flags.js";
import { NEW } from "./phrases.js";
import type { BacklogReport } from "./report.js";

const LINKS_SHOWN = 8;

function agendaItem(label: string, flags: readonly Flag[]): string[] {
  const links = flags
    .toSorted((a, b) => Number(b.isNew) - Number(a.isNew) || b.number - a.number)
    .slice(0, LINKS_SHOWN)
    .map(({ number, judgement }) => link(`#${number}`, judgement.reading.thread.url));
  const rest = flags.length > LINKS_SHOWN ? ` and ${flags.length - LINKS_SHOWN} more` : "";
  return flags.length > 0 ? [`${label}: ${links.join(", ")}${rest}`] : [];
}

function agenda(flags: readonly Flag[]): string {
  return bullets([
    ...agendaItem(
      "🔴 **Soundness reports**",
      flagsOf(flags, "notable").filter(({ notable }) => notable.priority === "critical"),
    ),
    ...agendaItem("✅ **Can be closed**", flagsOf(flags, "close")),
    ...agendaItem(
      "🔁 **Duplicates**",
      duplicateFlags(flags).filter(({ point }) => point !== "merge"),
    ),
  ]);
}

export function executiveSummary({ flags, coverage, commented, notes, trend, isFirstRun }: BacklogReport): string {
  const tally = (some: readonly Flag[]): string => {
    const fresh = some.filter(({ isNew }) => isNew).length;
    return fresh > 0 && !isFirstRun ? `${some.length} (${fresh} new)` : String(some.length);
  };
  const share = coverage.open === 0 ? 100 : Math.floor((100 * coverage.covered) / coverage.open);
  return paragraphs(
    "## Executive Summary",
    table(
      ["Analysed", "Closure", "Duplicates", "Suggested fixes", "Commented"],
      [
        [
          String(coverage.analysed),
          tally(flagsOf(flags, "close")),
          tally(duplicateFlags(flags)),
          tally(flagsOf(flags, "fix")),
          String(commented),
        ],
      ],
    ),
    agenda(flags),
    `The report covers ${coverage.covered} of ${counted(coverage.open, "open issue")} (${share}%) and shows every flag that stands. ${NEW} marks those raised in this run.`,
    notes.length > 0 && bullets(notes.map((note) => `⚠️ ${withCode(note, 1000)}`)),
    trendChart("Open issues by verdict over the last runs", trend),
  );
}
