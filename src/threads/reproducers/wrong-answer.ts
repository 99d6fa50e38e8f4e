// Which run gave a wrong answer, and how we know what is right.
import type { Symptom } from "../../repro/reproducer.js";
import { opposite, type Definite } from "../../smtlib/responses.js";
import { ORDINALS } from "../lexicon/runs.js";
import { definite } from "./outcome.js";
import { compareAge, isOwn, mostSuspect, type ReportedRun } from "./solvers.js";
import { rivalOptions } from "./stated-options.js";
import type { SymptomClues } from "./symptom-clues.js";
import { clausesIn, phrasesFor } from "./wording.js";

export interface ReportedSymptom {
  symptom: Symptom | null;
  /** Of the suspect run; null if it does not say. */
  options: string[] | null;
  /** The words say that something is wrong, and little more. */
  isVague?: boolean;
}

function answerAt({ outcome }: ReportedRun, check: number): Definite | null {
  return definite(outcome.answers[check]);
}

function only<T>(values: Iterable<T | null>): T | null {
  const [first = null, ...rest] = new Set([...values].filter((value) => value !== null));
  return rest.length === 0 ? first : null;
}

/** The first check at which two runs answer `sat` and `unsat`; -1 if there is none. */
export function firstConflict(runs: readonly ReportedRun[]): number {
  const checks = Math.max(0, ...runs.map(({ outcome }) => outcome.answers.length));
  return Array.from({ length: checks }).findIndex((_, check) => {
    const answers = runs.map((run) => answerAt(run, check));
    return answers.includes("sat") && answers.includes("unsat");
  });
}

/** The run adds to the other an option that the words name. */
function isBlamed(run: ReportedRun, other: ReportedRun, { words, isCalledWrong }: SymptomClues): boolean {
  const [options, fewer] = [run.options ?? [], other.options ?? []];
  const added = options.filter((option) => !fewer.includes(option) && !/model|^-q$/.test(option));
  const names = added.flatMap((option) => option.replace(/^-+/, "").split("="));
  return (
    isCalledWrong &&
    fewer.every((option) => options.includes(option) || /model/.test(option)) &&
    names.some((name) => name.length > 3 && !/^(?:true|false)$/.test(name) && words.includes(name))
  );
}

function wrong(check: number, expected: Definite, suspect: ReportedRun | undefined): ReportedSymptom {
  return { symptom: { kind: "wrong-answer", check, expected }, options: suspect?.options ?? null };
}

function judgeConflict(check: number, report: SymptomClues): ReportedSymptom | null {
  const { script, runs, own, programs } = report;
  const saying = (answer: Definite): ReportedRun | undefined =>
    mostSuspect(
      own.filter((run) => answerAt(run, check) === answer),
      programs,
    );
  const references = runs.filter(({ program }) => !isOwn(program, programs)).map((run) => answerAt(run, check));
  const witnesses = [only(report.expected), script.checks[check] ?? null, only(references)];
  if (witnesses.some((answer) => answer !== null)) {
    const expected = only(witnesses);
    const suspect = expected && saying(opposite(expected));
    if (expected) return suspect ? wrong(check, expected, suspect) : null;
  }

  const [sat, unsat] = [saying("sat"), saying("unsat")];
  if (!sat || !unsat) return null;
  if (witnesses.every((answer) => answer === null)) {
    const age = compareAge(sat, unsat, programs);
    if (age < 0 || (age === 0 && isBlamed(unsat, sat, report))) return wrong(check, "sat", unsat);
    if (age > 0 || isBlamed(sat, unsat, report)) return wrong(check, "unsat", sat);
  }
  const [fewer = [], more = []] = [sat.options ?? [], unsat.options ?? []].sort((a, b) => a.length - b.length);
  const isUnsaid = sat.options === null || unsat.options === null;
  const rivals = isUnsaid && rivalOptions(report.words, programs, script.text);
  if (rivals && (fewer.join() === more.join() || rivals[1].length > 0))
    return { symptom: { kind: "disagreement", otherOptions: rivals[1] }, options: rivals[0] };
  // With equal options, they differ in what we cannot repeat: the kind of build, the machine, or chance.
  return fewer.join() === more.join()
    ? { symptom: { kind: "disagreement", checks: [check] }, options: sat.options ?? unsat.options }
    : { symptom: { kind: "disagreement", otherOptions: fewer }, options: more };
}

function checkNamedIn(words: string, count: number): number | null {
  const phrases = clausesIn(words).flatMap((clause) => phrasesFor("names-check", clause.words));
  const check = only(phrases.map(([ordinal]) => ORDINALS.findIndex((names) => names.includes(ordinal?.text ?? ""))));
  if (check === null) return null;
  return check < 0 ? count - 1 : check < count ? check : null;
}

/** No two runs disagree, so the words or the script must say what is right. */
function judgeAlone(report: SymptomClues): ReportedSymptom | null {
  const { script, runs, own, expected, words, isCalledWrong, programs } = report;
  const answering = own.filter(({ outcome }) => outcome.answers.length > 0);
  const suspect = mostSuspect(answering, programs);
  const answers = suspect?.outcome.answers ?? [];
  if (script.substitutesModel && answers.join() === "unsat,sat") return wrong(0, "sat", suspect);

  const { tactic } = script;
  // Another solver has no tactics, but its answer to the plain check holds for the check beside it.
  const others = runs.filter(({ program }) => !isOwn(program, programs));
  const vouched = tactic && only(others.map((run) => answerAt(run, tactic.plainCheck)));
  if (vouched && answers[tactic.check] === opposite(vouched) && !expected.has(opposite(vouched)))
    return wrong(tactic.check, vouched, suspect);

  const plain = tactic && definite(answers[tactic.plainCheck]);
  if (plain && answers[tactic.check] === opposite(plain) && !expected.has(opposite(plain))) {
    const named = new Set(words.toLowerCase().split(/[^\w-]+/));
    if (isCalledWrong && tactic.names.some((name) => named.has(name))) return wrong(tactic.check, plain, suspect);
  }

  const against = script.checks.findIndex((status, check) => status !== null && answers[check] === opposite(status));
  const status = script.checks[against];
  if (status) return expected.has(opposite(status)) ? null : wrong(against, status, suspect);

  const count = script.checks.length;
  const references = others.map((run) => answerAt(run, 0));
  const right = only([...expected, ...(count === 1 ? [...references, ...script.checks] : [])]);
  if (right === null) return null;
  if (answers.length === 0) {
    const check = count === 1 ? 0 : checkNamedIn(words, count);
    return isCalledWrong && check !== null ? wrong(check, right, undefined) : null;
  }
  const offending = answers.flatMap((answer, check) => (answer === opposite(right) ? check : []));
  const check = checkNamedIn(words, count) ?? (answers.length === count ? only(offending) : null);
  return check !== null && offending.includes(check) ? wrong(check, right, suspect) : null;
}

export function findWrongAnswer(report: SymptomClues): ReportedSymptom | null {
  const { runs, own, script, programs } = report;
  // Without knowing which solver is ours, a run that we take for a reference may be the suspect.
  if (programs.length === 0 && runs.some(({ program }) => !isOwn(program, programs))) return null;
  const objecting = own.find(({ outcome }) => outcome.announced !== null);
  const announced = objecting?.outcome.announced;
  const marked = script.checks.flatMap((status, check) => (status === announced ? check : []));
  if (announced && marked.length === 1) return wrong(marked[0] ?? 0, announced, objecting);

  const check = firstConflict(runs);
  if (check >= script.checks.length) return null;
  return check < 0 ? judgeAlone(report) : judgeConflict(check, report);
}
