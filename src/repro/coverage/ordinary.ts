// Inputs that are expected to pass, for a failing run to be compared with.
import { newAssertions, newProblem } from "../../generate/problem.js";
import { Random } from "../../generate/random.js";
import { FUZZ_THEORIES } from "../../generate/theories.js";
import type { Checkout } from "../../git/checkout.js";
import { printScript } from "../../smtlib/printer.js";
import { unique } from "../../support/collections.js";
import { scriptOfFile } from "../file-symptom.js";
import { digestOfScript, scriptReproducer, type ScriptSettings } from "../script.js";
import type { Sample } from "./index.js";

const GENERATED = 120;
const MOST_FILES = 200;
const LARGEST_FILE = 20_000;
// An input that takes longer tells no more than the code it ran until then.
const SECONDS = 1;

function generated(index: number): string {
  const random = new Random(0, index);
  const first = FUZZ_THEORIES[index % FUZZ_THEORIES.length] ?? random.pick(FUZZ_THEORIES);
  const problem = newProblem(random, unique([first.name, random.pick(FUZZ_THEORIES).name]), () => 1);
  return printScript([...problem.preamble, ...newAssertions(random, problem), ["check-sat"]]);
}

/** The repository's own scripts, evenly picked, in turn with generated ones. */
export async function ordinarySamples(checkout: Checkout | null, settings: ScriptSettings): Promise<Sample[]> {
  const hashes = [...(checkout?.blobs ?? [])].flatMap(([path, hash]) => (/\.smt2$/i.test(path) ? hash : []));
  const picked = hashes.filter((_, at) => at % Math.ceil(hashes.length / MOST_FILES) === 0);
  const own = [...((await checkout?.readBlobs(picked))?.values() ?? [])].filter(({ length }) => length <= LARGEST_FILE);
  const scripts = Array.from({ length: Math.max(GENERATED, own.length) }, (_, at) => [
    own[at]?.toString() ?? [],
    at < GENERATED ? generated(at) : [],
  ]).flat(2);
  const quick = { ...settings, beforeRun: undefined, limits: { ...settings.limits, seconds: SECONDS } };
  return scripts.flatMap((script) => {
    const file = scriptOfFile("input.smt2", script);
    const reproducer = scriptReproducer(file, quick);
    return "reason" in reproducer ? [] : { input: digestOfScript(file), reproducer };
  });
}
