// A wrong value is as unsound as a wrong answer, and is told in other words.
import { readFailures } from "../../findings/failure.js";
import type { Reading } from "../reading.js";
import { holdsProgram } from "../reproducers/programs.js";
import { mentionsCommand } from "../reproducers/scripts.js";
import { speechOf, speechOfTitle } from "../speech.js";
import { raising, type Statement } from "../statements.js";

/** A report says what is wrong before it pastes its logs. */
const READ_LENGTH = 1500;
const PRINTS = /\bprint\w*\(|\bcout\b|WriteLine|console\.log|^>>> /m;
const LITERAL = /^(?:-?\d|#|true|false)/;

const isLiteral = ({ value }: Statement): boolean => LITERAL.test(value ?? "");

/** The words in which a report with an input or a program calls a value wrong, or expects another than it got. */
export function wrongValueIn(reading: Reading): Statement | undefined {
  const { opening } = reading;
  const isProgram = holdsProgram(opening) || opening.text.includes(">>> ");
  if (!isProgram && !mentionsCommand(opening.text)) return undefined;
  const title = speechOfTitle(reading);
  if (raising(title, "bookkeeping") ?? title.statements.find(({ symptom }) => symptom === "slow")) return undefined;

  const said = [...title.statements, ...speechOf(opening, reading, (_, offset) => offset < READ_LENGTH).statements];
  const aside = new Set(said.filter(({ what }) => what === "bookkeeping").map(({ quote }) => quote));
  const claims = said.filter(
    ({ isNegated, stance, when, quote }) => !isNegated && stance !== "supposed" && when !== "past" && !aside.has(quote),
  );
  const got = claims.find((one) => one.what === "got" && one.stance !== "asked" && isLiteral(one));
  // With a program that prints and does not fail, what is "wrong" is what it prints.
  const isOfOutput =
    (got !== undefined || (isProgram && PRINTS.test(opening.text))) &&
    !claims.some(({ symptom }) => symptom === "crash" || symptom === "slow") &&
    readFailures(opening.text).length === 0;
  return (
    claims.find(({ symptom }) => symptom === "wrong-value") ??
    claims.find(({ symptom, stance }) => isOfOutput && symptom === "wrong" && stance !== "asked") ??
    claims.find((one) => got && one.what === "expects" && isLiteral(one) && one.value !== got.value)
  );
}
