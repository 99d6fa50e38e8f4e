// Who may judge whom. Each lie is told by a real solver behind a wrapper.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { identify } from "../../src/builds/build.js";
import { generic } from "../../src/config/profiles/generic.js";
import { diagnose } from "../../src/oracle/diagnosis.js";
import { Engine, uncalibrated } from "../../src/oracle/engine.js";
import { otherSolversFor } from "../../src/oracle/judges.js";
import { Oracle } from "../../src/oracle/oracle.js";
import { readScript } from "../../src/smtlib/reader.js";
import { scratchFolder } from "../support/scratch.js";
import { solverbot } from "../support/solverbot.js";
import { lacks, solver, wrapper } from "../support/tools.js";

const BOUNDS = "(declare-const k Int)(assert (>= k 1))";
const UNSAT = `${BOUNDS}(assert (< k 1))(check-sat)`;
const SAT = `${BOUNDS}(assert (<= k 1))(check-sat)`;
const OPTIMUM = `${BOUNDS}(assert (<= k 7))(maximize k)(check-sat)(get-objectives)`;

const misreads = (name, edit) => wrapper(`[ -f "$input" ] && sed -i -E '${edit}' "$input"\nexec ${name} "$@"`, name);
const lax = (name) => misreads(name, "s/\\(< k/(<= k/");
const strict = (name) => misreads(name, "s/\\(<= k/(< k/");
const engine = (command, family) => new Engine({ ...uncalibrated(solver(command)), family });

describe.skipIf(lacks("z3", "cvc5"))("the oracle", () => {
  /** The target is z3, so z3 is its kin. */
  async function found(text, target, others, isThorough = false) {
    const judges = others.map((command) => engine(command, command.endsWith("cvc5") ? "cvc5" : undefined));
    const solvers = { target: engine(target), others: judges, profile: generic };
    const oracle = new Oracle(solvers, { seconds: 20, isFresh: true }, isThorough);
    const bug = await diagnose(oracle, { script: readScript(text), options: [] });
    return bug && (bug.category ?? "unsettled");
  }

  it.each([
    ["unsat", UNSAT, lax],
    ["sat", SAT, strict],
    ["optimum", OPTIMUM, (name) => misreads(name, "s/k 7\\)\\)$/k 8))/; s/\\(> k 8/(> k 7/")],
  ])("does not call a right %s wrong on the word of one faulty family", async (_, text, faulty) => {
    for (const isThorough of [false, true]) {
      expect(await found(text, "z3", [faulty("cvc5")], isThorough)).toBe("unsettled");
      expect(await found(text, "z3", [faulty("cvc5"), faulty("cvc5")], isThorough)).toBe("unsettled");
      expect(await found(text, "z3", [faulty("z3"), "cvc5"], isThorough)).toBe(null);
    }
  });

  it.each([
    ["unsat", SAT, strict],
    ["sat", UNSAT, lax],
  ])("calls a wrong %s wrong once a second family agrees", async (_, text, faulty) => {
    expect(await found(text, faulty("z3"), ["cvc5"])).toBe("unsettled");
    expect(await found(text, faulty("z3"), ["cvc5", "z3"])).toBe("wrong-answer");
  });

  it("takes a solver's word against itself", async () => {
    const onlyWithUnknowns = wrapper(`grep -q declare-const "$input" && echo unsat || z3 "$@"`, "z3");
    expect(await found(SAT, onlyWithUnknowns, ["cvc5"])).toBe("wrong-answer");
  });

  it("lets no kin vouch for a result", async () => {
    const input = { script: readScript(SAT), options: [] };
    const verdictsOf = async (other) => {
      const oracle = new Oracle({ target: engine("z3"), others: [other], profile: generic }, { seconds: 20 }, false);
      return [(await oracle.onAnswer(input, "sat"))?.verdict, (await oracle.onModel(input))?.verdict];
    };
    expect(await verdictsOf(engine("z3"))).toEqual([undefined, undefined]);
    expect(await verdictsOf(engine("cvc5", "cvc5"))).toEqual(["right", "right"]);
  });

  it("knows kin by their dialect, their name or their program", async () => {
    const toy = (name, file) => wrapper(`${name && `echo '(:name "${name}")'; `}echo sat # ${file}`, file);
    const isKin = async (...commands) => {
      const [tested, reference] = await Promise.all(commands.map((command) => identify(solver(command))));
      return otherSolversFor(tested, reference, {})[0].family === undefined;
    };
    const [nameless, copy] = [toy("", "one"), join(scratchFolder(), "copy")];
    copyFileSync(nameless, copy);
    expect({
      dialect: await isKin("z3", wrapper('exec z3 "$@"')),
      name: await isKin(toy("Toy", "one"), toy("Toy", "two")),
      program: await isKin(nameless, `${copy} --fast`),
      otherDialect: await isKin("z3", "cvc5"),
      otherName: await isKin(toy("Toy", "one"), toy("Game", "two")),
    }).toEqual({ dialect: true, name: true, program: true, otherDialect: false, otherName: false });
  });

  it("keeps reduce from shrinking a right answer", async () => {
    const folder = scratchFolder({ "in.smt2": UNSAT.replaceAll(")(", ")\n(") });
    const files = [join(folder, "in.smt2"), "--output", join(folder, "out"), "--db", join(folder, "db")];
    const reduce = (...flags) => solverbot(["reduce", ...files, ...flags]);
    expect(await reduce("--solver", "z3", "--reference", lax("cvc5"))).toMatchObject({ exitCode: 3 });
    expect(await reduce("--solver", lax("z3"), "--reference", "cvc5")).toMatchObject({ exitCode: 0 });
    expect(readFileSync(join(folder, "out"), "utf8")).toContain("(< k");
  });
});
