// Gives findings their guilty commit.
import type { Build } from "../builds/build.js";
import type { CheckContext } from "../builds/check-context.js";
import { evidenceWith, inputOf, sightingOf } from "../evidence/findings.js";
import { isOpen, type Finding } from "../findings/finding.js";
import { bySeverity } from "../findings/report.js";
import { openCheckout } from "../git/checkout.js";
import { loadHistory } from "../git/load-history.js";
import { answerOf, changeField, changeText } from "../history/answer.js";
import type { Bug } from "../history/bug.js";
import { openPast } from "../history/past.js";
import { Search } from "../history/search.js";
import { JobError } from "../support/errors.js";

/** How a check's finding is looked for on an old revision. Undefined if it cannot be. */
export type Retrace<B extends Build> = (finding: Finding) => Pick<Bug<B>, "reproducer" | "kinds"> | undefined;

/** With `--bisect`, it builds what the budget allows. Without, it uses what earlier runs learnt. */
export async function blame<B extends Build>(
  findings: Finding[],
  retrace: Retrace<B>,
  context: CheckContext,
): Promise<{ findings: Finding[]; notes: string[]; error?: string }> {
  const { options, workspace, db, about } = context;
  const open = bySeverity(findings.filter((finding) => isOpen(finding) && finding.covered !== false));
  if (open.length === 0 || about.revision === null) return { findings, notes: [] };
  if (!options.bisect && !(await db.first("SELECT 1 FROM revision_builds LIMIT 1"))) return { findings, notes: [] };

  const past = await openPast(
    workspace,
    await loadHistory(await openCheckout(workspace.source, about.revision), db),
    db,
  );
  const bugs = new Map<Finding, Bug<B>>();
  for (const finding of open) {
    const how = retrace(finding);
    if (!how) continue;
    await evidenceWith(finding, how.reproducer, context);
    const isSoundness = finding.category === "wrong-answer" || finding.category === "invalid-model";
    bugs.set(finding, { ...how, input: inputOf(finding), isSoundness, starts: [] });
  }
  const search = new Search([...bugs.values()], past);
  const notes: string[] = [];
  try {
    if (options.bisect && !(await search.run()))
      notes.push("The time budget ended during bisection. The next run goes on with it.");
  } catch (error) {
    if (!(error instanceof JobError)) throw error;
    return { findings, notes: [], error: `Bisection failed. ${error.message}` };
  }
  const blamed: Finding[] = [];
  for (const finding of findings) {
    const bug = bugs.get(finding);
    const { introducedBy } = bug ? await answerOf(bug, past, { today: sightingOf(finding, about.ranAt) }) : {};
    blamed.push(
      introducedBy
        ? {
            ...finding,
            introducedBy: changeField(introducedBy) ?? undefined,
            history: changeText("Introduced", introducedBy),
          }
        : finding,
    );
  }
  return { findings: blamed, notes: [...notes, ...search.notes] };
}
