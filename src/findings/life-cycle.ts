// New, known, fixed, regressed. Whether a finding is fixed is the word of evidence/.
import type { Database } from "../store/database.js";
import { groupBy, unique } from "../support/collections.js";
import type { CheckResult, Finding, SeenFinding } from "./finding.js";

const FIXED_KEPT = 1000;
const WITNESSES_KEPT = 20;

export interface Remembered {
  finding: Finding;
  firstSeen: string;
  lastSeen: string;
}

/**
 * What a run says about an earlier finding that it did not see: it is `fixed`; that is `unproven`; it lies `outside`
 * what the run was asked to do; or it is `untestable`, because nothing that showed it exists any more.
 */
export type Retest = "fixed" | "unproven" | "outside" | "untestable";

/** What a check did. */
export interface CheckRun extends Pick<CheckResult, "coverage" | "timeouts" | "notes"> {
  seen: SeenFinding[];
  errors: string[];
  /** It checked nothing, for a cause that the change under test does not answer for. */
  isExcused?: boolean;
  /** Set if its findings have a life cycle narrower than its family's. */
  scope?: string;
  extras?: Pick<CheckResult, "seed" | "statistics" | "slow" | "unsettled" | "effects" | "reached">;
  /** Has the last word on its findings, once their issues and guilty commits are known. */
  regroup?(findings: readonly Finding[]): Finding[];
  retest(finding: Finding): Retest | Promise<Retest>;
}

export interface Advance {
  /** For this run's result. */
  findings: Finding[];
  remembered: Remembered[];
}

/** One finding for each fingerprint, with the witnesses of all. */
function distinct(seen: readonly SeenFinding[]): SeenFinding[] {
  return [...groupBy(seen, ({ fingerprint }) => fingerprint).values()].map((same) => ({
    ...((same.find(({ intermittent }) => !intermittent) ?? same[0]) as SeenFinding),
    foundBy: unique(same.flatMap(({ foundBy }) => foundBy)),
    witnesses: unique(same.flatMap(({ witnesses }) => witnesses)).slice(0, WITNESSES_KEPT),
  }));
}

/** An edit to the faulty line, or a move to another file, gives the same bug another fingerprint. */
function isRenamed(old: Finding, { state, family, file, function: within }: Finding): boolean {
  return (
    state === "new" && family === old.family && Boolean(within ? within === old.function : file && file === old.file)
  );
}

/** What the history says of an earlier finding. */
export interface Descent {
  isOutOfReach(finding: Finding): Promise<boolean>;
  lacksItsFix(fixed: Finding, seen: SeenFinding): Promise<boolean>;
}

export async function advance(
  before: readonly Remembered[],
  run: CheckRun,
  now: string,
  descent: Descent,
): Promise<Advance> {
  const earlier = new Map(before.map((entry) => [entry.finding.fingerprint, entry]));
  const result: Advance = { findings: [], remembered: [] };
  for (const seen of distinct(run.seen)) {
    const known = earlier.get(seen.fingerprint);
    earlier.delete(seen.fingerprint);
    const isBack = known?.finding.state === "fixed" && !(await descent.lacksItsFix(known.finding, seen));
    const state = !known ? "new" : isBack ? "regressed" : "known";
    const finding: Finding = { ...seen, state, issues: [] };
    // A witness stands until it is shown fixed.
    for (const witness of known?.finding.witnesses.filter((name) => !seen.witnesses.includes(name)) ?? []) {
      const retest = await run.retest({ ...(known?.finding ?? finding), witnesses: [witness] });
      if (retest === "unproven" || retest === "outside")
        finding.witnesses = [...finding.witnesses, witness].slice(0, WITNESSES_KEPT);
    }
    result.findings.push(finding);
    result.remembered.push({ finding, firstSeen: known?.firstSeen ?? now, lastSeen: now });
  }
  for (const entry of earlier.values()) {
    const isOutside = entry.finding.state === "fixed" || (await descent.isOutOfReach(entry.finding));
    const retest = isOutside ? "outside" : await run.retest(entry.finding);
    if (retest === "untestable") continue;
    if (retest === "fixed" && result.findings.some((other) => isRenamed(entry.finding, other))) continue;
    const finding: Finding =
      retest === "outside" ? entry.finding : { ...entry.finding, state: retest === "fixed" ? "fixed" : "known" };
    if (retest !== "outside") result.findings.push(retest === "fixed" ? finding : { ...finding, covered: false });
    result.remembered.push({ ...entry, finding });
  }
  return result;
}

export async function loadFindings(db: Database, scope: string): Promise<Remembered[]> {
  const rows = await db.all<Omit<Remembered, "finding"> & { finding: string }>(
    "SELECT finding, first_seen AS firstSeen, last_seen AS lastSeen FROM known_findings WHERE scope = ?",
    [scope],
  );
  return rows.map((row) => ({ ...row, finding: JSON.parse(row.finding) as Finding }));
}

/** Those of every scope that begins so. */
export async function findingsUnder(db: Database, scope: string): Promise<Finding[]> {
  const rows = await db.all<{ finding: string }>(
    "SELECT finding, max(last_seen) FROM known_findings WHERE instr(scope, ?) = 1 GROUP BY fingerprint",
    [scope],
  );
  return rows.map(({ finding }) => JSON.parse(finding) as Finding);
}

export function saveFindings(db: Database, scope: string, remembered: readonly Remembered[]): Promise<void> {
  return db.transaction(async () => {
    await db.run("DELETE FROM known_findings WHERE scope = ?", [scope]);
    await db.putRows(
      "known_findings (scope, fingerprint, first_seen, last_seen, finding)",
      remembered.map(({ finding, firstSeen, lastSeen }) => [
        scope,
        finding.fingerprint,
        firstSeen,
        lastSeen,
        JSON.stringify(finding),
      ]),
    );
    await db.run(
      `DELETE FROM known_findings WHERE rowid IN (SELECT rowid FROM known_findings
         WHERE scope = ? AND finding ->> 'state' = 'fixed' ORDER BY last_seen DESC LIMIT -1 OFFSET ?)`,
      [scope, FIXED_KEPT],
    );
  });
}
