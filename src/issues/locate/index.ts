// Fix directions: the files in which an issue's fix probably lies, their component, and the kind of fix.
import type { History } from "../../git/history.js";
import type { SourceIndex } from "../../git/source-index.js";
import { readIssueText } from "../../threads/issue-text.js";
import type { Reading } from "../../threads/reading.js";
import { hasProgram } from "../../threads/reproducers/programs.js";
import { mentionsCommand } from "../../threads/reproducers/scripts.js";
import { createComponents } from "./components.js";
import { rankFiles, type SuspectFile } from "./ranking.js";
import { createGatherer, type Findings, type Project } from "./signals.js";
import { suggestionFor } from "./suggestion.js";
import { isChecker } from "./trace.js";

export interface FixDirection {
  /** Up to five, best first, however weak. */
  files: SuspectFile[];
  component: string | null;
  suggestion: string | null;
}

interface KnownProject extends Omit<Project, "history" | "index"> {
  /** Null when the run has no source. */
  history: History | null;
  index: SourceIndex | null;
}

export function createLocator(knowledge: KnownProject): (reading: Reading, findings: Findings) => FixDirection {
  const { history, index, profile } = knowledge;
  const components = createComponents(profile.components);
  // Prepared on first use: a run in which nothing changed locates nothing.
  let gather: ReturnType<typeof createGatherer> | undefined;

  return (reading, findings) => {
    const { nature } = findings;
    if (!index && profile.components.length === 0) return { files: [], component: null, suggestion: null };
    const { thread } = reading;
    const text = readIssueText(reading);
    const topics = components.topicsOf(text, thread.labels);
    if (!history || !index) return { files: [], component: topics.sure?.name ?? null, suggestion: null };

    gather ??= createGatherer({ ...knowledge, history, index });
    const isScript = mentionsCommand(reading.opening.text) && !hasProgram(reading);
    const gathered = gather({ ...findings, thread, text, isScript, component: topics.signal });
    const files = rankFiles(index.files, gathered).map((file) =>
      nature.kind === "bug" && isChecker(file, profile) ? { ...file, isStrong: false } : file,
    );
    const strong = files.find(({ isStrong }) => isStrong);
    const site = gathered.trace.sites.find(({ file, isInnermost }) => isInnermost && file.path === strong?.path);
    // A failure often lies outside the theories that its reproducer happens to use.
    const spokenOf = gathered.trace.sites.length === 0 ? topics.sure : null;
    return {
      files,
      component: (strong ? components.holding(strong.path) : spokenOf)?.name ?? null,
      suggestion: site && !nature.soundness && !nature.performance ? suggestionFor(site) : null,
    };
  };
}
