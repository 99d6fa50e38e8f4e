// Which of the three input languages a text is in. Its content decides, since a pipe or an attachment has no useful name.
import { isSynthesis } from "./commands.js";
import { cnfIn } from "./dimacs.js";
import { SmtLimitError, SmtSyntaxError, readScript } from "./reader.js";

export const LANGUAGE_NAMES = { smtlib: "SMT-LIB", sygus: "SyGuS", dimacs: "DIMACS" } as const;

export function languageOf(text: string): keyof typeof LANGUAGE_NAMES {
  if (cnfIn(text)) return "dimacs";
  // Spares a large script the reading.
  if (!/synth|constraint/.test(text)) return "smtlib";
  try {
    return isSynthesis(readScript(text)) ? "sygus" : "smtlib";
  } catch (error) {
    if (error instanceof SmtSyntaxError || error instanceof SmtLimitError) return "smtlib";
    throw error;
  }
}
