// Analyses one source file, and names all that its result depends on.
import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { complaintOf } from "../../builds/builder.js";
import type { SourceTree } from "../../builds/source-tree.js";
import { isFile, runTool, wasCutOff, type Workspace } from "../../builds/workspace.js";
import { logName } from "../../checking/paths.js";
import { fingerprinted } from "../../findings/fingerprint.js";
import type { Finished } from "../../solver/process.js";
import { memoised, unique } from "../../support/collections.js";
import { digest } from "../../support/digest.js";
import { messageOf } from "../../support/errors.js";
import { writeTextFile } from "../../support/text-file.js";
import { joinWords } from "../../support/words.js";
import type { Compilation } from "../compile-database.js";
import type { UnitResult } from "../units.js";
import { findingOf, type Diagnostic } from "./diagnostic.js";
import { readPlist } from "./read-plist.js";
import { readTidy } from "./read-tidy.js";

// For a repository with no .clang-tidy. The analyzer's checks have run already, and the rest excluded here flag style.
const DEFAULT_TIDY_CHECKS =
  "-*,bugprone-*,-bugprone-easily-swappable-parameters,-bugprone-reserved-identifier,-bugprone-narrowing-conversions,-bugprone-macro-parentheses,-bugprone-branch-clone";
const QUIET = ["-Qunused-arguments", "-Wno-unknown-warning-option", "-fno-color-diagnostics"];

export interface AnalyzerSettings {
  /** The tools' versions. */
  versions: string;
  checkers: readonly string[];
  usesTidy: boolean;
  timeout: number;
  rawFolder: string;
}

export interface SourceUnit {
  /** From the source's root. */
  name: string;
  /** One for each distinct set of flags that the file is compiled with. */
  compilations: Compilation[];
}

class Stopped extends Error {
  constructor(readonly run: Finished) {
    super(complaintOf(run));
  }
}

function readDependencies(makeRule: string, directory: string): string[] {
  const words =
    makeRule
      .slice(makeRule.indexOf(": ") + 1)
      .replaceAll("\\\n", " ")
      .match(/(?:\\[ #]|\S)+/g) ?? [];
  return words.map((word) => resolve(directory, word.replace(/\\([ #])|\$(\$)/g, "$1$2")));
}

export class Analyzer {
  private readonly contentOf = memoised((path: string) =>
    isFile(path) ? digest(readFileSync(path, "latin1")) : "absent",
  );
  private readonly realPath = memoised((path: string) => (existsSync(path) ? realpathSync(path) : path));

  constructor(
    private readonly workspace: Workspace,
    private readonly tree: SourceTree,
    private readonly settings: AnalyzerSettings,
  ) {
    mkdirSync(settings.rawFolder, { recursive: true });
  }

  keyOf({ compilations }: SourceUnit, inputs: readonly string[]): string {
    const { versions, checkers, usesTidy } = this.settings;
    const tidyConfig = usesTidy && this.contentOf(join(this.workspace.source, ".clang-tidy"));
    return digest([versions, checkers, tidyConfig, compilations, inputs.map(this.contentOf)]);
  }

  /** The file and its headers. Null if it does not compile. */
  async inputsOf({ compilations }: SourceUnit): Promise<string[] | null> {
    const inputs: string[] = [];
    for (const compilation of compilations) {
      const run = await runTool(this.workspace, this.clang(compilation, ["-M"]), {
        cwd: compilation.directory,
        seconds: this.settings.timeout,
      });
      if (run.exitCode !== 0) return null;
      inputs.push(...readDependencies(run.stdout, compilation.directory));
    }
    return unique(inputs.map(this.realPath));
  }

  async analyze(unit: SourceUnit): Promise<UnitResult | null> {
    const { workspace, tree, settings } = this;
    const seconds = Math.min(settings.timeout, workspace.secondsLeft());
    const reproduce = `solverbot analyze --source . ${settings.usesTidy ? "--tidy " : ""}${joinWords([unit.name])}`;
    const findings = [];
    const inputs: string[] = [];
    try {
      for (const [index, compilation] of unit.compilations.entries()) {
        const raw = join(settings.rawFolder, `${logName(unit.name)}-${index + 1}`);
        const pathOf = memoised((printed: string) => tree.pathOf(printed, compilation.directory));
        for (const diagnostic of await this.diagnose(compilation, raw, seconds, inputs)) {
          const finding = findingOf(diagnostic, pathOf, workspace.profile);
          if (finding) findings.push({ ...finding, witnesses: [unit.name], reproduce });
        }
      }
    } catch (error) {
      const run = error instanceof Stopped ? error.run : undefined;
      if (run && wasCutOff(run, seconds, settings.timeout, workspace)) return null;
      if (!run?.stoppedFor) return { ending: "error", error: messageOf(error), findings: [], key: "" };
      const known = (await this.inputsOf(unit)) ?? [];
      return { ending: "timeout", findings: [], inputs: known, key: `${this.keyOf(unit, known)} ${settings.timeout}` };
    }
    const distinctInputs = unique(inputs.map(this.realPath));
    return {
      ending: "whole",
      findings: fingerprinted(findings, tree.lineOf.bind(tree)),
      inputs: distinctInputs,
      key: this.keyOf(unit, distinctInputs),
    };
  }

  private clang({ file, flags, isCxx }: Compilation, mode: readonly string[]): string[] {
    return [isCxx ? "clang++" : "clang", ...flags, ...QUIET, ...mode, file];
  }

  /** Adds the files that were read to `inputs`. */
  private async diagnose(
    compilation: Compilation,
    raw: string,
    seconds: number,
    inputs: string[],
  ): Promise<Diagnostic[]> {
    const { workspace, settings } = this;
    const run = async (argv: string[]): Promise<Finished> => {
      const finished = await runTool(workspace, argv, { cwd: compilation.directory, seconds, isLong: true });
      if (finished.exitCode !== 0) throw new Stopped(finished);
      return finished;
    };
    const checkers = settings.checkers.flatMap((name) => [
      "-Xclang",
      name.startsWith("-") ? `-analyzer-disable-checker=${name.slice(1)}` : `-analyzer-checker=${name}`,
    ]);
    const [report, dependencies] = [`${raw}.plist`, `${raw}.d`];
    rmSync(report, { force: true });
    await run(
      this.clang(compilation, [
        "--analyze",
        "--analyzer-output",
        "plist-multi-file",
        ...checkers,
        "-o",
        report,
        "-MD",
        "-MF",
        dependencies,
        "-MT",
        "unit",
      ]),
    );

    let diagnostics: Diagnostic[];
    try {
      diagnostics = readPlist(readFileSync(report, "utf8"));
      inputs.push(...readDependencies(readFileSync(dependencies, "utf8"), compilation.directory));
    } catch (error) {
      throw new Error(`the analyzer's output cannot be read (${messageOf(error)})`, { cause: error });
    }
    rmSync(dependencies);
    if (diagnostics.length === 0) rmSync(report);
    if (!settings.usesTidy) return diagnostics;

    const checks = existsSync(join(workspace.source, ".clang-tidy")) ? "-clang-analyzer-*" : DEFAULT_TIDY_CHECKS;
    const { stdout } = await run([
      "clang-tidy",
      "--quiet",
      `--checks=${checks}`,
      "--warnings-as-errors=-*",
      "--header-filter=.*",
      compilation.file,
      "--",
      ...compilation.flags,
      ...QUIET,
    ]);
    if (stdout) writeTextFile(`${raw}.tidy.log`, stdout);
    return [...diagnostics, ...readTidy(stdout)];
  }
}
