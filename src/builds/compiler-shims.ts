// Scripts under the usual compilers' names, first on a build's PATH. Through them a Makefile gets our compiler and
// flags, whatever it names itself, and we get its compile commands. runtime/compiler.sh does the work.
import { chmodSync, existsSync, mkdirSync, readFileSync, readdirSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { WORK_FOLDER } from "../config/state-path.js";
import { isCSource } from "../git/file-kind.js";
import { memoised, unique } from "../support/collections.js";
import { PACKAGE_ROOT } from "../support/package-root.js";
import { writeTextFile } from "../support/text-file.js";
import { joinWords } from "../support/words.js";
import { COMPILE_DATABASE, ccacheOf, type BuildSite } from "./systems/system.js";
import { usedFlags } from "./used-flags.js";
import { isFile } from "./workspace.js";

const C_NAMES = ["cc", "gcc", "clang"];
const CXX_NAMES = ["c++", "g++", "clang++"];
// These lose the symbols, need a linker plugin, or cannot be linked with a sanitizer's runtime.
const OBSTACLES = "-s|-g0|--?static|-flto.*|-Wl,-z,defs|-Wl,--no-undefined|-Werror|-pedantic-errors";
// Clang makes errors of warnings that code written for gcc, or years ago, is full of. gcc passes over this flag.
const LENIENT = "-Wno-everything";
// Of no bearing on the analysis. Without them, a file that is also compiled for a shared library is analysed once.
const IDLE = /^-(?:f(?:pic|PIC)|DPIC)$|\.(?:o|lo|a|so)$/;

interface Call {
  directory: string;
  words: string[];
}

const isSource = (word: string): boolean => isCSource(word) && !word.startsWith("-");

const isValue = (previous = ""): boolean => /^-(?:o|M[FTQ])$/.test(previous);

/** What a command needs in order to compile as the build in `folder` did. */
export function shimEnvironment(folder: string, { PATH = "" }: NodeJS.ProcessEnv): Record<string, string> {
  return { PATH: join(folder, WORK_FOLDER, "bin") + delimiter + PATH, CC: "gcc", CXX: "g++" };
}

export class CompilerShims {
  private readonly calls: string;
  private readonly callIn = memoised((name: string) => this.read(name));

  constructor(private readonly site: BuildSite) {
    this.calls = join(site.folder, WORK_FOLDER, "calls");
  }

  /** Gives the variables that put them to use. */
  install(): Record<string, string> {
    const { workspace, variant, folder, compilers } = this.site;
    mkdirSync(this.calls, { recursive: true });
    const write = (names: readonly string[], command: string, more: readonly string[]): void => {
      // As in CC="ccache gcc -m32".
      const [program = "", ...rest] = command.split(/ +(?=-)/);
      const own = rest.flatMap((part) => part.split(/ +/));
      const launcher = program.includes(" ") ? [] : ccacheOf(workspace);
      const flags = [...own, LENIENT, ...(variant.isOptimised ? [] : ["-g1", "-O0"]), ...variant.flags, ...more];
      const script = [
        "#!/bin/bash",
        // Or the real compiler's name would lead back here.
        `PATH=${joinWords([workspace.env.PATH ?? ""])}`,
        `compiler=(${joinWords([...launcher, ...program.split(/ +/)])})`,
        `flags=(${joinWords(flags)})`,
        `link_flags=(${joinWords(variant.linkFlags ?? [])})`,
        `dropped=${joinWords([variant.isOptimised ? "^-Werror$" : `^(${OBSTACLES}|-DNDEBUG(=.*)?)$`])}`,
        `calls=${joinWords([this.calls])}`,
        `. ${joinWords([join(PACKAGE_ROOT, "runtime/compiler.sh")])}\n`,
      ];
      for (const path of names.map((name) => join(folder, WORK_FOLDER, "bin", name))) {
        writeTextFile(path, script.join("\n"));
        chmodSync(path, 0o755);
      }
    };
    write(C_NAMES, compilers.c, []);
    write(CXX_NAMES, compilers.cxx, variant.cxxFlags ?? []);
    return shimEnvironment(folder, workspace.env);
  }

  filesCompiled(): number {
    return unique(this.names().flatMap((name) => this.sourcesOf(this.callIn(name)))).length;
  }

  /** A build that went round us shows no assertions. */
  flagsInEffect(): string {
    const compiling = this.all().filter(({ words }) => words.some(isSource));
    return compiling.length > 0 ? usedFlags(compiling.map(({ words }) => words)) : "-DNDEBUG";
  }

  writeDatabase(): void {
    const entries = this.all().flatMap((call) => {
      const flags = call.words.filter(
        (word, at) => !isSource(word) && (!IDLE.test(word) || isValue(call.words[at - 1])),
      );
      return this.sourcesOf(call)
        .filter(isFile)
        .map((file) => ({ directory: call.directory, file, arguments: [...flags, file] }));
    });
    // In a fixed order, since the analyzer's cache goes by them.
    const texts = unique(entries.map((entry) => JSON.stringify(entry))).sort();
    if (texts.length > 0) writeTextFile(join(this.site.folder, COMPILE_DATABASE), `[\n${texts.join(",\n")}\n]\n`);
  }

  private sourcesOf({ directory, words }: Call): string[] {
    return words.filter(isSource).map((word) => resolve(directory, word));
  }

  private names(): string[] {
    return existsSync(this.calls) ? readdirSync(this.calls) : [];
  }

  private all(): Call[] {
    return this.names().map((name) => this.read(name));
  }

  private read(name: string): Call {
    const [directory = "", ...words] = readFileSync(join(this.calls, name), "utf8").split("\0").slice(0, -1);
    return { directory, words };
  }
}
