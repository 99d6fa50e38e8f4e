// Gathers every kind of evidence about an issue. What does not depend on the issue is prepared once.
import type { Profile } from "../../config/profile.js";
import { isNoLead } from "../../findings/bystanders.js";
import type { Failure } from "../../findings/failure.js";
import type { History } from "../../git/history.js";
import type { SourceIndex } from "../../git/source-index.js";
import type { Repository, Thread } from "../../github/thread.js";
import { commitOf, shortHash, type Change } from "../../history/answer.js";
import type { Footprint } from "../../repro/coverage/leads.js";
import type { IssueText } from "../../threads/issue-text.js";
import type { Nature } from "../../threads/nature/index.js";
import type { Reading } from "../../threads/reading.js";
import { readEarlierFixes, type Similar } from "./earlier-fixes.js";
import { readFootprint } from "./footprint.js";
import { definitionSignal, pathSignal } from "./mentions.js";
import { optionSignal } from "./options.js";
import { readPast } from "./past.js";
import { priorsOf, type Signals } from "./ranking.js";
import { signalOfClues, type Signal } from "./signal.js";
import { readTrace } from "./trace.js";
import { createTree, type Tree } from "./tree.js";
import { indexPaths, wordingSignals } from "./wording.js";

export interface Project {
  history: History;
  index: SourceIndex;
  profile: Profile;
  repository: Repository;
  /** Every known issue, by number. */
  readings: ReadonlyMap<number, Reading>;
}

/** What the other judgements and the runs have found. */
export interface Findings {
  nature: Nature;
  failures: readonly Failure[];
  similar: readonly Similar[];
  /** The commit that brought the bug in. */
  guilty?: Change;
  footprint?: Footprint;
}

interface IssueFacts extends Findings {
  thread: Thread;
  text: IssueText;
  /** The report is about a script, not about the API. */
  isScript: boolean;
  component: Signal;
}

function guiltySignal(change: Change | undefined, tree: Tree): Signal {
  const commit = commitOf(change) ?? "";
  const files = commit ? (change?.files ?? []).flatMap((path) => tree.at(path) ?? []) : [];
  const reason = `Changed by ${shortHash(commit)}, which brought the bug in`;
  return signalOfClues(files.map((file) => ({ file, reason, strength: 1 / Math.sqrt(files.length) })));
}

export function createGatherer({
  history,
  index,
  profile,
  repository,
  readings,
}: Project): (subject: IssueFacts) => Signals {
  const tree = createTree(index.files);
  const paths = indexPaths(index.files);
  const past = readPast(history, tree, index.files.length);
  const earlierFixes = readEarlierFixes(history, tree, repository, readings);
  const noLeads = new Set(index.files.filter(({ path }) => isNoLead(path, profile)));
  const priors = priorsOf(index.files, past);

  return ({ thread, text, failures, similar, guilty, footprint, isScript, component }) => {
    const trace = readTrace(failures, profile, index, tree);
    const traced = new Set([...trace.bystanders, ...trace.sites.map(({ file }) => file)]);
    const executed = footprint && readFootprint(footprint, profile, tree);
    return {
      trace,
      mayHold: (file) => !(isScript && noLeads.has(file)) && (executed?.mayHold(file) ?? true),
      prior: ({ id }) => priors[id] ?? 0,
      signals: {
        trace: trace.signal,
        coverage: executed?.signal ?? signalOfClues([]),
        guilty: guiltySignal(guilty, tree),
        path: pathSignal(text, tree, traced),
        definition: definitionSignal(text, index, traced),
        option: optionSignal(text.options, index, paths),
        earlierFix: earlierFixes(thread, similar),
        component,
        commits: past.commitSignal(text),
        ...wordingSignals(text, index, paths),
      },
    };
  };
}
