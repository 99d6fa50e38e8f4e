import { randomInt } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import type { CheckRun } from "../checks/units.js";
import { BUILT_IN_PROFILES } from "../config/profiles/index.js";
import { isMemorySafety } from "../findings/families.js";
import type { CheckResult, Sighted } from "../findings/finding.js";
import { loadFindings } from "../findings/life-cycle.js";
import { Campaign } from "../fuzz/campaign.js";
import type { Case } from "../repro/case.js";
import { outranks } from "../fuzz/cause.js";
import { caseIn, findingOf, standalone } from "../fuzz/findings.js";
import type { Confirmed } from "../fuzz/triage.js";
import { counted } from "../report/markdown.js";
import { Progress } from "../store/progress.js";
import { UsageError } from "../support/errors.js";
import { whileInterruptible } from "../support/interrupt.js";
import { removeMatching, writeTextFile } from "../support/text-file.js";
import { PRIVATE_FOLDER } from "./check-ending.js";
import { runCheck, withCheckContext, type CheckContext } from "./check.js";
import type { CommandResult, Invocation } from "./command.js";
import { setUpFuzzing, type Setup } from "./fuzz-setup.js";
import { requiredSource } from "./settings.js";

const DEFAULT_COUNT = 50;
const CHECK_SECONDS = 2;
// A reduction that is under way when the time is up may finish.
const GRACE_SECONDS = 5;
const MOST_FINDINGS = 200;
const OUR_SCRIPT = /^(?:[a-z-]+-[0-9a-f]{16}|\d+-\d+)\.smt2$/;
const FOLDERS = ["findings", "slow", "unsettled"];

function* indicesOf(count: number, { index, count: shards } = { index: 1, count: 1 }): Generator<number> {
  for (let next = index - 1; next < count; next += shards) yield next;
}

function progressLine({ counts, found }: Campaign): string {
  return `${counted(counts.inputs, "input")}: ${counts.sat} sat, ${counts.unsat} unsat, ${counts.timeouts} slow, ${counted(found.length, "bug")}`;
}

async function fuzz(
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

  const sighted: Sighted[] = [];
  const isHidden = (family = ""): boolean => config.findings.hideMemorySafety && isMemorySafety({ family });
  const isSecret = ({ bug }: Confirmed): boolean => isHidden(bug.category);
  const keep = (found: Confirmed, fingerprint?: string): Sighted => {
    const finding = findingOf(found, solver, {
      buildName: setup.build.name,
      folder: isSecret(found) ? PRIVATE_FOLDER : "findings",
      fingerprint,
    });
    writeTextFile(join(out, finding.reproducer), finding.script);
    sighted.push(finding);
    return finding;
  };
  const ofThisRun = new Map<Confirmed, Sighted>();
  const withdraw = (found: Confirmed, finding: Sighted): void => {
    ofThisRun.delete(found);
    sighted.splice(sighted.indexOf(finding), 1);
    if (finding.reproducer) rmSync(join(out, finding.reproducer), { force: true });
  };
  // What a killed run found is kept here until a run has reported it.
  const unreported = await progress.get<Sighted[]>("unreported", []);
  const campaign: Campaign = new Campaign({
    ...setup,
    seed,
    indices: indicesOf(count, options.shard),
    timeout: options.timeout ?? CHECK_SECONDS,
    jobs: workspace.jobs,
    profile:
      BUILT_IN_PROFILES.find(({ name }) => name === solver.dialect.name && workspace.profile.programs.length === 0) ??
      workspace.profile,
    isOver: () => isInterrupted() || workspace.secondsLeft() <= 0 || sighted.length >= MOST_FINDINGS,
    isOverdue: () => isInterrupted() || workspace.secondsLeft() <= -GRACE_SECONDS,
    async onFound(found) {
      for (const [lesser, outranked] of ofThisRun) if (outranks(found.cause, lesser.cause)) withdraw(lesser, outranked);
      const finding = keep(found);
      ofThisRun.set(found, finding);
      await progress.set("unreported", [...unreported, ...sighted].slice(-MOST_FINDINGS));
      log.info(isSecret(found) ? "Found: a memory-safety bug" : `Found: ${finding.category}, ${finding.message}`);
    },
    onProgress: () => log.status?.(() => progressLine(campaign)),
  });

  const stored = [...(await loadFindings(db, scope)).map(({ finding }) => finding), ...unreported];
  const earlier = [...new Map(stored.map((finding) => [finding.fingerprint, caseIn(finding)]))].flatMap(
    ([fingerprint, input]) => (input ? { fingerprint, input } : []),
  );
  const retested = new Map(
    [...(await campaign.retest(earlier))].map(([{ fingerprint }, result]) => [fingerprint, result]),
  );
  for (const [fingerprint, result] of retested) if (typeof result !== "string") keep(result, fingerprint);
  await campaign.run();
  await progress.set("unreported", []);
  log.info(`${progressLine(campaign)}.`);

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
    sighted,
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
    notes: [...setup.notes, ...(isInterrupted() ? ["The run was interrupted."] : [])],
    extras: {
      seed,
      statistics: { ...counts, inputsDigest: campaign.inputsDigest.toString(16) },
      slow: campaign.slow.map((input, index) =>
        aside("slow", input, `No answer in ${options.timeout ?? CHECK_SECONDS} s`, index),
      ),
      unsettled: campaign.unsettled
        .filter(({ seenAs }) => !isHidden(seenAs))
        .map(({ input, unsettled }, index) => aside("unsettled", input, unsettled, index)),
    },
    reachOf: ({ fingerprint }) => (retested.get(fingerprint) === "clean" ? "covered" : "unreached"),
  };
}

export async function fuzzCheck(context: CheckContext): Promise<CheckResult> {
  const { solver, count, seconds } = context.options;
  if (solver === undefined) throw new UsageError("There is no solver to fuzz", "Add --solver CMD.");
  return runCheck(context, {
    family: "fuzz",
    job: "fuzz",
    title: "Fuzzing",
    async perform(scope) {
      const setup = await setUpFuzzing(context, solver, seconds !== undefined && count === undefined);
      // Another solver's run says nothing about this one's findings.
      const own = `${scope}:${setup.target.solver.dialect.name}`;
      return { ...(await whileInterruptible((isInterrupted) => fuzz(context, setup, own, isInterrupted))), scope: own };
    },
  });
}

export function run(invocation: Invocation): Promise<CommandResult> {
  const { source } = invocation.options;
  return withCheckContext(invocation, "fuzz", source === undefined ? null : requiredSource(source), fuzzCheck);
}
