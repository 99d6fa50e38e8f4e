// New, known, fixed, regressed. Only a run that covered a finding can call it fixed.
import type { Database } from "../store/database.js";
import { groupBy, unique } from "../support/collections.js";
import type { Finding, Sighted } from "./finding.js";

// One quiet run says little about a finding that comes and goes.
const MISSES_TO_FIX_INTERMITTENT = 3;
const FIXED_KEPT = 1000;
const WITNESSES_KEPT = 20;

export interface Remembered {
  finding: Finding;
  /** Runs in a row that covered it and did not see it. */
  misses: number;
  firstSeen: string;
  lastSeen: string;
}

/**
 * What a run says about an earlier finding that it did not see: it was `covered`; it was `unreached`; it lies
 * `outside` what the run was asked to do; or it is `untestable`, because nothing that showed it exists any more.
 */
export type Reach = "covered" | "unreached" | "outside" | "untestable";

export interface Advance {
  /** For this run's result. */
  findings: Finding[];
  remembered: Remembered[];
}

/** One finding for each fingerprint, with the witnesses of all. */
function distinct(sighted: readonly Sighted[]): Sighted[] {
  return [...groupBy(sighted, ({ fingerprint }) => fingerprint).values()].map((same) => ({
    ...((same.find(({ intermittent }) => !intermittent) ?? same[0]) as Sighted),
    foundBy: unique(same.flatMap(({ foundBy }) => foundBy)),
    witnesses: unique(same.flatMap(({ witnesses }) => witnesses)).slice(0, WITNESSES_KEPT),
  }));
}

export function advance(
  before: readonly Remembered[],
  sighted: readonly Sighted[],
  reachOf: (finding: Finding) => Reach,
  now: string,
): Advance {
  const earlier = new Map(before.map((entry) => [entry.finding.fingerprint, entry]));
  const result: Advance = { findings: [], remembered: [] };
  for (const seen of distinct(sighted)) {
    const known = earlier.get(seen.fingerprint);
    earlier.delete(seen.fingerprint);
    const state = !known ? "new" : known.finding.state === "fixed" ? "regressed" : "known";
    // A witness that this run did not reach still stands.
    const standing = known?.finding.witnesses.filter((witness) =>
      ["unreached", "outside"].includes(reachOf({ ...known.finding, witnesses: [witness] })),
    );
    const witnesses = unique([...seen.witnesses, ...(standing ?? [])]).slice(0, WITNESSES_KEPT);
    const finding: Finding = { ...seen, witnesses, state, issues: [] };
    result.findings.push(finding);
    result.remembered.push({ finding, misses: 0, firstSeen: known?.firstSeen ?? now, lastSeen: now });
  }
  for (const entry of earlier.values()) {
    const reach = entry.finding.state === "fixed" ? "outside" : reachOf(entry.finding);
    if (reach === "untestable") continue;
    const misses = entry.misses + Number(reach === "covered");
    const isFixed = reach === "covered" && misses >= (entry.finding.intermittent ? MISSES_TO_FIX_INTERMITTENT : 1);
    const finding: Finding =
      reach === "outside" ? entry.finding : { ...entry.finding, state: isFixed ? "fixed" : "known" };
    if (reach !== "outside") result.findings.push(reach === "covered" ? finding : { ...finding, covered: false });
    result.remembered.push({ ...entry, finding, misses });
  }
  return result;
}

export async function loadFindings(db: Database, scope: string): Promise<Remembered[]> {
  const rows = await db.all<Omit<Remembered, "finding"> & { finding: string }>(
    "SELECT finding, misses, first_seen AS firstSeen, last_seen AS lastSeen FROM known_findings WHERE scope = ?",
    [scope],
  );
  return rows.map((row) => ({ ...row, finding: JSON.parse(row.finding) as Finding }));
}

export function saveFindings(db: Database, scope: string, remembered: readonly Remembered[]): Promise<void> {
  return db.transaction(async () => {
    await db.run("DELETE FROM known_findings WHERE scope = ?", [scope]);
    await db.putRows(
      "known_findings (scope, fingerprint, misses, first_seen, last_seen, finding)",
      remembered.map(({ finding, misses, firstSeen, lastSeen }) => [
        scope,
        finding.fingerprint,
        misses,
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
