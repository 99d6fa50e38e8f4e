// Makes one result of several: the shards of one check, or different checks of one revision.
import type { TrendPoint } from "../report/trend.js";
import { groupBy, unique } from "../support/collections.js";
import { isOpen, severityRank, statusOf, type CheckResult, type Finding, type UnitCount } from "./finding.js";

const STATE_PRECEDENCE: Finding["state"][] = ["known", "regressed", "new", "fixed"];

function combined(same: readonly Finding[]): Finding {
  const open = same.filter(({ state }) => state !== "fixed");
  const [lead] = [...(open.length > 0 ? open : same)].sort((a, b) => severityRank(a) - severityRank(b)) as [Finding];
  return {
    ...lead,
    state: STATE_PRECEDENCE.find((state) => same.some((finding) => finding.state === state)) ?? lead.state,
    foundBy: unique(same.flatMap(({ foundBy }) => foundBy)),
    witnesses: unique(same.flatMap(({ witnesses }) => witnesses)),
    issues: unique(same.flatMap(({ issues }) => issues)),
    // What one tool doubts and another has seen happen is real.
    doubt: same.every(({ doubt }) => doubt) ? lead.doubt : undefined,
  };
}

/** One bug, if two tools agree on its signature, or on its family and line. */
function mergeFindings(findings: readonly Finding[]): Finding[] {
  const keys: ((finding: Finding) => string | false | undefined)[] = [
    ({ fingerprint }) => fingerprint,
    (finding) =>
      isOpen(finding) && finding.line !== undefined && `${finding.family} ${finding.file ?? ""}:${finding.line}`,
    (finding) => isOpen(finding) && finding.signature,
    // A sanitizer places a leak where the memory is allocated, and the analyzer where it is lost.
    (finding) =>
      isOpen(finding) && finding.family === "leak" && finding.function && `${finding.file ?? ""} ${finding.function}`,
  ];
  return keys.reduce<Finding[]>(
    (merged, keyOf, pass) =>
      [...groupBy(merged, (finding) => keyOf(finding) || finding.fingerprint).values()].flatMap((same) => {
        // A tool has told its own findings apart already.
        const tools = same.flatMap(({ foundBy }) => foundBy);
        return pass > 0 && unique(tools).length < tools.length ? same : [combined(same)];
      }),
    [...findings],
  );
}

function missingShards(results: readonly CheckResult[]): string[] {
  return [...groupBy(results, ({ job }) => job)].flatMap(([job, shards]) => {
    const count = Math.max(...shards.map(({ shard }) => shard?.count ?? 0));
    const present = new Set(shards.map(({ shard }) => (shard?.count === count ? shard.index : 0)));
    return Array.from({ length: count }, (_, index) => index + 1)
      .filter((index) => !present.has(index))
      .map((index) => `Shard ${index}/${count} of ${job} left no result.`);
  });
}

function totalCoverage(results: readonly CheckResult[]): UnitCount[] {
  const all = results.flatMap(({ coverage }) => coverage);
  return [...groupBy(all, ({ unit }) => unit)].map(([unit, parts]) => {
    const sum = (field: "done" | "total" | "reused"): number => parts.reduce((total, part) => total + part[field], 0);
    return { unit, done: sum("done"), total: sum("total"), reused: sum("reused") };
  });
}

/** Of the days on which every shard ran. A header's finding counts in each shard that saw it. */
function totalTrend(results: readonly CheckResult[]): TrendPoint[] {
  const days = groupBy(
    results.flatMap(({ trend = [] }) => trend),
    ({ date }) => date,
  );
  return [...days].flatMap(([date, points]) => {
    const sums = Object.keys(points[0]?.counts ?? {}).map((name): [string, number] => [
      name,
      points.reduce((sum, { counts }) => sum + (counts[name] ?? 0), 0),
    ]);
    return points.length === results.length ? { date, counts: Object.fromEntries(sums) } : [];
  });
}

/** That of the shard that reached most, since each starts from the whole corpus. A changed function needs only one. */
function widestReach(results: readonly CheckResult[]): CheckResult["reached"] {
  const [best, ...others] = results.flatMap(({ reached }) => reached ?? []).sort((a, b) => b.reached - a.reached);
  if (!best?.changed) return best;
  const unreached = best.changed.unreached.filter(({ file, line }) =>
    others.every(
      ({ changed }) => changed?.unreached.some((other) => other.file === file && other.line === line) ?? true,
    ),
  );
  const entered = best.changed.entered + best.changed.unreached.length - unreached.length;
  return { ...best, changed: { ...best.changed, entered, unreached } };
}

export function mergeResults(results: readonly [CheckResult, ...CheckResult[]]): CheckResult {
  const [first] = results;
  const isOneCheck = results.every(({ job }) => job === first.job);
  const errors = [...results.flatMap(({ error }) => error ?? []), ...missingShards(results)];
  const merged = {
    ...first,
    ...(!isOneCheck && { job: "verify", title: "Verification" }),
    shard: undefined,
    error: errors.length > 0 ? unique(errors).join("\n") : undefined,
    coverage: totalCoverage(results),
    trend: isOneCheck ? totalTrend(results) : undefined,
    seed: results.find(({ seed }) => seed !== undefined)?.seed,
    reached: widestReach(results),
    slow: results.flatMap(({ slow = [] }) => slow),
    unsettled: results.flatMap(({ unsettled = [] }) => unsettled),
    effects: results.find(({ effects }) => effects)?.effects,
    timeouts: results.flatMap(({ timeouts }) => timeouts),
    notes: unique(results.flatMap(({ notes }) => notes)),
    findings: mergeFindings(results.flatMap(({ findings }) => findings)),
  };
  return { ...merged, status: statusOf(merged) };
}
