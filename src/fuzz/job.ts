// One run of the fuzzer: its earlier findings, its new ones, and the files that it leaves.
import { randomInt } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import type { CheckContext } from "../builds/check-context.js";
import { isFixed } from "../evidence/findings.js";
import { PRIVATE_FOLDER } from "../findings/conclusion.js";
import { isMemorySafety } from "../findings/families.js";
import type { CheckResult, SeenFinding } from "../findings/finding.js";
import { loadFindings, type CheckRun } from "../findings/life-cycle.js";
import type { Case } from "../oracle/case.js";
import { ENGINE_MEMORY_MB } from "../oracle/engine.js";
import { counted } from "../report/markdown.js";
import { jobsWithin } from "../solver/memory.js";
import { Progress } from "../store/progress.js";
import { removeMatching, writeTextFile } from "../support/text-file.js";
import { Campaign } from "./campaign.js";
import { startGuidance } from "./guidance/start.js";
import { CORPUS_FILE } from "./guidance/stored.js";
import type { Setup } from "./prepare/index.js";
import { findingOf, standalone } from "./report/findings.js";
import { outranks } from "./triage/cause.js";
import type { Confirmed } from "./triage/index.js";

const DEFAULT_COUNT = 50;
const CHECK_SECONDS = 2;
// A reduction that is under way when the time is up may finish.
const GRACE_SECONDS = 5;
const SAVE_EVERY_MS = 600_000;
const MOST_FINDINGS = 200;
const OUR_SCRIPT = /^(?:[a-z-]+-[0-9a-f]{16}|\d+-\d+)\.smt2$/;
const FOLDERS = ["findings", "slow", "unsettled"];

function* indicesOf(count: number, { index, count: shards } = { index: 1, count: 1 }): Generator<number> {
  for (let next = index - 1; next < count; next += shards) yield next;
}

function progressLine({ counts, found }: Campaign): string {
  return `${counted(counts.inputs, "input")}: ${counts.sat} sat, ${counts.unsat} unsat, ${counts.timeouts} slow, ${counted(found.length, "bug")}`;
}

export async function fuzz(
  context: CheckContext,
  setup: Setup,
  scope: string,
  isInterrupted: () => boolean,
): Promise<CheckRun> {
  const { options, config, workspace, db, out, log } = context;
  const { solver } = setup.target;
  const seed = options.seed ?? randomInt(1e9);
  const count = options.count ?? (options.seconds === undefined ? DEFAULT_COUNT : Infinity);
  const progress = new Progress(db, scope);
  await progress.set("last-seed", seed);
  log.info(`Fuzzing ${setup.build.name} with seed ${seed}.`);
  for (const folder of FOLDERS) removeMatching(join(out, folder), OUR_SCRIPT);

  rmSync(join(out, CORPUS_FILE), { force: true });
  const guidance = await startGuidance(context, setup, scope, seed);
  const { guide } = guidance;
  let savedAt = performance.now();

  const seen: SeenFinding[] = [];
  const isHidden = (family = ""): boolean => config.findings.hideMemorySafety && isMemorySafety({ family });
  const isSecret = ({ bug }: Confirmed): boolean => isHidden(bug.category);
  const keep = (found: Confirmed, fingerprint?: string): SeenFinding => {
    const finding = findingOf(found, solver, {
      buildName: setup.build.name,
      folder: isSecret(found) ? PRIVATE_FOLDER : "findings",
      fingerprint,
    });
    writeTextFile(join(out, finding.reproducer), finding.script);
    seen.push(finding);
    return finding;
  };
  const ofThisRun = new Map<Confirmed, SeenFinding>();
  const withdraw = (found: Confirmed, finding: SeenFinding): void => {
    ofThisRun.delete(found);
    seen.splice(seen.indexOf(finding), 1);
    if (finding.reproducer) rmSync(join(out, finding.reproducer), { force: true });
  };
  const saved = new Map((await loadFindings(db, scope)).map(({ finding }) => [finding.fingerprint, finding]));
  // What a run finds is noted here, since it may be killed, or fail, before its findings are saved.
  const unreported = (await progress.get<SeenFinding[]>("unreported", [])).filter(
    ({ fingerprint }) => !saved.has(fingerprint),
  );
  const isOverdue = (): boolean => isInterrupted() || workspace.secondsLeft() <= -GRACE_SECONDS;
  const campaign: Campaign = new Campaign({
    ...setup,
    guide,
    seed,
    indices: indicesOf(count, options.shard),
    timeout: options.timeout ?? CHECK_SECONDS,
    // What is kept depends on the order of the runs.
    jobs: guide.settings.signal && guide.settings.isRepeatable ? 1 : (options.jobs ?? jobsWithin(ENGINE_MEMORY_MB)),
    isOver: () => isInterrupted() || workspace.secondsLeft() <= 0 || seen.length >= MOST_FINDINGS,
    isOverdue,
    async onFound(found) {
      for (const [lesser, outranked] of ofThisRun) if (outranks(found.cause, lesser.cause)) withdraw(lesser, outranked);
      const finding = keep(found);
      ofThisRun.set(found, finding);
      await progress.set("unreported", [...unreported, ...seen].slice(-MOST_FINDINGS));
      log.info(isSecret(found) ? "Found: a memory-safety bug" : `Found: ${finding.category}, ${finding.message}`);
    },
    async onProgress() {
      log.status?.(() => progressLine(campaign));
      if (performance.now() - savedAt < SAVE_EVERY_MS) return;
      savedAt = performance.now();
      await guidance.save();
    },
  });

  const stored = [...saved.values(), ...unreported];
  const retested = await campaign.retest(
    new Map(stored.map((finding) => [finding.fingerprint, finding])).values(),
    (finding, reproducer) => isFixed(finding, reproducer, setup.build, context),
  );
  const untested = isOverdue() ? unreported : [];
  for (const [fingerprint, result] of retested) if (typeof result !== "string") keep(result, fingerprint);
  // At least half of the run is left for new inputs.
  const half = workspace.secondsLeft() / 2;
  await campaign.replay(
    () => campaign.counts.inputs < count / 2 && (half === Infinity || workspace.secondsLeft() > half),
  );
  await campaign.run();
  await progress.set("unreported", [...untested, ...seen].slice(-MOST_FINDINGS));
  log.info(`${progressLine(campaign)}.`);

  const reached = await guidance.conclude();

  const aside = (
    folder: string,
    input: Case,
    message: string,
    index: number,
  ): NonNullable<CheckResult["slow"]>[number] => {
    const { reproducer, command, content } = standalone(input, solver, `${folder}/${seed}-${index + 1}.smt2`, [
      message,
    ]);
    writeTextFile(join(out, reproducer), content);
    return { reproducer, command, message };
  };
  const { counts } = campaign;
  const wellFormed = counts.inputs - counts.malformed;
  const isUseless = wellFormed > 0 && counts.rejected === wellFormed;
  return {
    scope,
    seen,
    coverage: [
      {
        unit: "input",
        done: counts.inputs,
        total: Number.isFinite(count)
          ? [...indicesOf(count, options.shard)].length
          : Math.max(1, counts.inputs + Number(isInterrupted())),
        reused: 0,
      },
    ],
    timeouts: [],
    errors: isUseless
      ? ["The solver rejected every input. Narrow the fuzzer to what it supports with --theories."]
      : [],
    notes: [...setup.notes, ...guidance.notes, ...(isInterrupted() ? ["The run was interrupted."] : [])],
    extras: {
      seed,
      reached,
      statistics: { ...counts, corpus: guide.corpus.entries.length, inputsDigest: campaign.inputsDigest.toString(16) },
      slow: campaign.slow.map((input, index) =>
        aside("slow", input, `No answer in ${options.timeout ?? CHECK_SECONDS} s`, index),
      ),
      unsettled: campaign.unsettled
        .filter(({ seenAs }) => !isHidden(seenAs))
        .map(({ input, unsettled }, index) => aside("unsettled", input, unsettled, index)),
    },
    retest: ({ fingerprint }) => (retested.get(fingerprint) === "fixed" ? "fixed" : "unproven"),
  };
}
