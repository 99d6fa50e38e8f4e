// The `bisect` command: one file or issue, at a terminal.
import { basename, join, resolve } from "node:path";
import { identify, type SolverBuild } from "../builds/build.js";
import { requireSolver } from "../builds/make-solver.js";
import { keptSolver } from "../builds/revisions.js";
import { workspaceOf } from "../builds/workspace.js";
import type { Invocation } from "../config/invocation.js";
import type { Options } from "../config/options.js";
import { loadConfig, outputFolder, requiredSource } from "../config/settings.js";
import { statePath } from "../config/state-path.js";
import { openCheckout, type Checkout } from "../git/checkout.js";
import { abbreviated } from "../git/hash.js";
import { loadHistory } from "../git/load-history.js";
import { runGit } from "../git/run.js";
import { adoptionText, answerOf, changeField, changeText, seenText, type Answer } from "../history/answer.js";
import type { Bug } from "../history/bug.js";
import { DEBUG, kindsFor, sanitizedKind } from "../history/kinds.js";
import { openPast } from "../history/past.js";
import { Search } from "../history/search.js";
import { bugsOfIssue } from "../issues/rerun/one-issue.js";
import { setUpReruns, type RerunSettings } from "../issues/rerun/setup.js";
import { jsonText, type CommandResult } from "../report/command-result.js";
import { scriptOfFile, symptomOfFile } from "../repro/file-symptom.js";
import { digestOfScript, scriptReproducer, type ScriptSettings } from "../repro/script.js";
import { readProblem } from "../solver/problem-file.js";
import { confine, requireSandbox } from "../solver/sandbox.js";
import { solverFromCommand } from "../solver/solver.js";
import { withState } from "../store/state-file.js";
import { memoised } from "../support/collections.js";
import { EXIT, JobError, UsageError } from "../support/errors.js";
import { writeJsonFile } from "../support/text-file.js";
import { timestamp } from "../support/time.js";
import { joinWords } from "../support/words.js";

interface Ends {
  /** The newest commit to look at. */
  newest: string;
  good?: string;
  bad?: string;
}

async function endsOf(checkout: Checkout, { good, bad }: Options): Promise<Ends> {
  const isAncestor = (older: string, newer: string): Promise<boolean> =>
    runGit(checkout.folder, ["merge-base", "--is-ancestor", older, newer]).then(
      () => true,
      () => false,
    );
  const commitOf = async (rev: string | undefined): Promise<string | undefined> => {
    const commit = rev === undefined ? undefined : (await openCheckout(checkout.folder, rev)).head;
    if (!commit || (await isAncestor(commit, checkout.head))) return commit;
    throw new UsageError(
      `${rev ?? ""} is not in the history of ${abbreviated(checkout.head)}`,
      "Give --rev a revision that holds it.",
    );
  };
  const ends = { good: await commitOf(good), bad: await commitOf(bad) };
  if (!ends.good || !ends.bad) return { ...ends, newest: checkout.head };
  if (ends.good !== ends.bad && (await isAncestor(ends.good, ends.bad))) return { ...ends, newest: ends.bad };
  if (ends.good !== ends.bad && (await isAncestor(ends.bad, ends.good))) return { ...ends, newest: ends.good };
  throw new UsageError(
    "Neither of --good and --bad comes before the other",
    "Give two revisions of one line of history.",
  );
}

/** Gives the build of a commit that stays on the disk while others are made. */
type Builds = (commit: string) => Promise<SolverBuild>;

async function bugOfFile(
  path: string,
  ends: Ends,
  buildOf: Builds,
  settings: ScriptSettings,
  invocation: Invocation,
): Promise<Bug<SolverBuild>> {
  const { options, env } = invocation;
  const file = scriptOfFile(basename(path).replace(/\.gz$/i, ""), readProblem(path).text);
  const bad = ends.bad ?? ends.newest;
  const right = memoised(async () => {
    if (options.reference === undefined) return ends.good === undefined ? undefined : buildOf(ends.good);
    const reference = await identify(solverFromCommand(options.reference, env));
    return { ...reference, solver: (await confine(reference.solver, invocation)).solver };
  });
  const symptom = await symptomOfFile(file, await buildOf(bad), () => right(null), settings);
  const reproducer = symptom && scriptReproducer({ ...file, symptom }, settings);
  if (!reproducer || "reason" in reproducer) {
    throw new JobError(
      `${path} shows no bug at ${abbreviated(bad)}`,
      "Give --bad a revision where it does. A wrong answer needs --good, --reference or a :status; a memory fault may need --sanitizer.",
    );
  }
  return {
    input: digestOfScript({ ...file, symptom }),
    reproducer,
    kinds: kindsFor(reproducer),
    starts: [],
    isSoundness: false,
  };
}

function storyOf(answer: Answer): string {
  const { state, run, seen, named, doubt, fixedBy, introducedBy } = answer;
  if (run?.result === "skip" && run.reason !== "blind") return `The newest commit tells nothing: ${run.detail}.`;
  const failing = state === "shows" ? run : seen;
  if (!failing) return "It did not show on any revision that was built.";
  const change = fixedBy ?? introducedBy;
  const sentences = [
    seenText(failing, state === "shows" ? undefined : named),
    adoptionText(answer),
    change ? changeText(fixedBy ? "Fixed" : "Introduced", change) : "No revision was found at which that changes",
    doubt && `The newest commit proves no fix: ${doubt}`,
  ];
  return [
    ...sentences.flatMap((sentence) => (sentence ? `${sentence}.` : [])),
    ...(change && !change.doubt ? [change.size === 1 ? change.range[1] : change.range.join("..")] : []),
  ].join("\n");
}

export async function runBisect(invocation: Invocation): Promise<CommandResult> {
  const {
    options,
    operands: [file],
    log,
  } = invocation;
  if ((file === undefined) === (options.issue === undefined))
    throw new UsageError("bisect takes one bug", "Give either a file or --issue N.");
  const source = requiredSource(options.source ?? ".");
  const tip = await openCheckout(source, options.rev ?? "HEAD");
  const ends = await endsOf(tip, options);
  const config = await loadConfig({ ...options, source }, tip);
  const out = resolve(outputFolder(options, "bisect"));
  const workspace = workspaceOf(invocation, config, source, join(out, "logs"), {
    paths: tip.paths,
    repository: options.repo,
  });
  requireSolver(workspace.profile, tip.paths);
  await requireSandbox(invocation);
  const kind = options.sanitizer ? sanitizedKind(options.sanitizer) : DEBUG;
  const setUp = memoised(async (commit: string) =>
    setUpReruns(joinWords([await keptSolver(workspace, commit, kind.variant)]), workspace.profile, config, invocation),
  );
  const settingsAt = async (commit: string): Promise<RerunSettings> =>
    (await setUp(commit)).start(timestamp(Date.now()), workspace.secondsLeft);
  const settings = await settingsAt(ends.newest);

  const answers = await withState(statePath(options), log, async (db) => {
    const past = await openPast(workspace, await loadHistory(await openCheckout(source, ends.newest), db), db);
    const found =
      file === undefined
        ? await bugsOfIssue(options.issue ?? 0, { settings, past }, { invocation, config, db, source })
        : [await bugOfFile(file, ends, async (commit) => (await settingsAt(commit)).current, settings, invocation)];
    const bugs = found.map((bug) => ({
      ...bug,
      kinds: options.sanitizer ? [kind] : bug.kinds,
      starts: ends.bad ? [{ commit: ends.bad, isCertain: true }] : bug.starts,
      fixedAt: (ends.good ?? ends.bad) ? undefined : bug.fixedAt,
      judge: settings.judge,
    }));
    const search = new Search(bugs, past);
    const isDone = await search.run({
      ready: settings.current,
      first: [ends.bad, ends.good].flatMap((end) => end ?? []),
    });
    for (const note of search.notes) log.warn(note);
    if (!isDone) log.warn("The time budget ended. The same command goes on from here.");
    if (bugs.some((bug) => search.stateOf(bug).own.marks.get(ends.good ?? "") === "bad"))
      throw new JobError(`The bug shows at ${options.good ?? ""} too`, "Give another --good, or leave it out.");
    return Promise.all(
      bugs.map(async (bug) => ({
        ...(await answerOf(bug, past)),
        isDone: search.stateOf(bug).bisection.phase === "done",
      })),
    );
  });

  const results = answers.map(({ state, run, seen, fixedBy, introducedBy, isDone }) => ({
    seenAt: (state === "shows" ? run : seen)?.build.commit ?? null,
    fixedBy: changeField(fixedBy),
    introducedBy: changeField(introducedBy),
    isDone,
  }));
  const isAnswered = results.some(({ isDone, fixedBy, introducedBy }) => isDone && (fixedBy ?? introducedBy));
  const result = { ...results[0], reproducers: results };
  writeJsonFile(join(out, "result.json"), result);
  return {
    stdout: options.json ? jsonText(result) : `${answers.map(storyOf).join("\n\n")}\n`,
    outputs: { result: join(out, "result.json") },
    failure: isAnswered ? undefined : { exitCode: EXIT.failed, message: "No commit can be named." },
  };
}
