// Whether words that name a symptom say that this solver has it now.
import { isOwn, namesSolver } from "./solvers.js";

const WORD = String.raw`(?: [\w'-]{1,30})`;
const DENIED_WORD = String.raw`(?:(?! (?:why|how|but|and)\b)${WORD})`;
const endingIn = (...forms: string[]): RegExp => new RegExp(`(?:${forms.join("|")}) $`, "i");

const DENIED = endingIn(
  String.raw`(?:\b(?:not|no|never|without|rather than|instead of|avoid|prevent|would be|could be|unless)|n't)${DENIED_WORD}{0,3}`,
  String.raw`(?:\bnot|\bnever|n't) (?:think|believe|seen?|observed?|noticed?)${DENIED_WORD}{0,6}`,
);
// "Could this be a soundness bug?" reports one; "could this ever crash?" does not.
const IMAGINED = endingIn(
  String.raw`\b(?:could|can|would|will|might) (?:this|that|it) (?:ever|possibly|potentially)${WORD}{0,7}`,
  String.raw`\b(?:could|might|may) (?:potentially|in principle|in theory)${WORD}{0,4}`,
  String.raw`\b(?:first|initially|originally)(?: I| we)? (?:thought|suspected|assumed)${WORD}{0,6}`,
);
const PAST = endingIn(String.raw`\bused to(?:(?! (?:but|and|now)\b)${WORD}){0,2}`);
const OVER = new RegExp(
  `^(?: (?:from|in|of) \\S{1,80})? (?:was|has been|is now|got) (?:already )?(?:fixed|resolved)\\b`,
  "i",
);
const SUBJECT =
  /(?:^|[.,;:(\n] ?|\b(?:but|while|whereas|because|since|that|and) )`?([\w.-]{2,30})`?(?: v?\d[\d.]{0,12})?(?: (?:also|just|even|gives?|has|had|returns?|reports?|produces?|an?)){0,3} $/i;

/** "z3 and cvc5 crash" is about both. */
function isOfOtherSolver(before: string, programs: readonly string[]): boolean {
  const match = programs.length > 0 ? SUBJECT.exec(before) : null;
  const name = match?.[1] ?? "";
  if (!match || !namesSolver(name, programs) || isOwn(name, programs)) return false;
  const partner = /([\w.-]{2,30})`?(?: v?\d[\d.]{0,12})? ?$/.exec(before.slice(0, match.index))?.[1] ?? "";
  return !(/^(?:and|,)/i.test(match[0]) && namesSolver(partner, programs));
}

/** The symptom is named between `start` and `end`. With no `programs`, any solver may be ours. */
export function isAsserted(text: string, start: number, end: number, programs: readonly string[]): boolean {
  const before = text.slice(Math.max(0, start - 90), start).replaceAll("’", "'");
  return !(
    [DENIED, IMAGINED, PAST].some((pattern) => pattern.test(before)) ||
    OVER.test(text.slice(end, end + 120)) ||
    isOfOtherSolver(before, programs)
  );
}
