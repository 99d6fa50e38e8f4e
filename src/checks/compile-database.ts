import { existsSync, realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import { z } from "zod";
import { isCSource } from "../git/file-kind.js";
import { JobError, messageOf } from "../support/errors.js";
import { readJsonFile } from "../support/text-file.js";
import { validate } from "../support/validation.js";
import { splitWords } from "../support/words.js";

export interface Compilation {
  /** Absolute. */
  file: string;
  directory: string;
  /** Without the compiler, the file, and whatever names an output. */
  flags: string[];
  isCxx: boolean;
}

const schema = z.array(
  z.object({
    directory: z.string(),
    file: z.string(),
    command: z.string().optional(),
    arguments: z.array(z.string()).optional(),
  }),
);

const TAKES_OUTPUT = new Set(["-o", "-MF", "-MT", "-MQ", "-MJ"]);
const IRRELEVANT =
  /^-(?:c|MM?D|MP|M[FTQJ].+|o.+|Werror.*|pedantic-errors|f(?:no-)?sanitize.*|save-temps.*|Winvalid-pch)$/;
const LAUNCHER = /^(?:s?ccache|distcc)$/;

function flagsOf(words: readonly string[], isTheFile: (word: string) => boolean): string[] {
  const afterCompiler = words.slice(LAUNCHER.test(basename(words[0] ?? "")) ? 2 : 1);
  return afterCompiler.filter(
    (word, index) =>
      !TAKES_OUTPUT.has(word) &&
      !TAKES_OUTPUT.has(afterCompiler[index - 1] ?? "") &&
      !IRRELEVANT.test(word) &&
      !isTheFile(word),
  );
}

/** The C and C++ compilations. A file that is compiled for several targets is there several times. */
export function readCompileDatabase(path: string): Compilation[] {
  const remedy = "Have the build write it, with CMAKE_EXPORT_COMPILE_COMMANDS or a tool such as bear.";
  let json;
  try {
    json = readJsonFile(path, "the compilation database");
  } catch (error) {
    throw new JobError(messageOf(error), remedy);
  }
  return validate(schema, json, (problem) => new JobError(`${path} is wrong at ${problem}`, remedy))
    .filter(({ file }) => isCSource(file))
    .map((entry) => {
      const directory = resolve(path, "..", entry.directory);
      const file = resolve(directory, entry.file);
      const words = entry.arguments ?? splitWords(entry.command ?? "") ?? [];
      return {
        file: existsSync(file) ? realpathSync(file) : file,
        directory,
        flags: flagsOf(words, (word) => resolve(directory, word) === file),
        isCxx:
          !file.endsWith(".c") ||
          words.slice(0, 2).some((word) => basename(word).includes("++") && !word.startsWith("-")),
      };
    });
}
