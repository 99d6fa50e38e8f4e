import { abbreviated } from "../git/hash.js";
import { findReferences, type Reference } from "./references.js";

const QUOTE_LENGTH = 160;

/** As GitHub shows a link. The name of another repository stays, or its commit would pass for one of ours. */
function shortName(reference: Reference): string {
  const repository = reference.isLocal ? "" : (reference.repository ?? "");
  if (reference.type === "number") return `${repository}#${reference.number}`;
  return `${repository}${repository && "@"}${abbreviated(reference.sha)}`;
}

function withShortLinks(text: string, home: string): string {
  if (!text.includes("://")) return text;
  return findReferences(text, home)
    .filter(({ start, end }) => text.slice(start, end).includes("://"))
    .reduceRight((rest, one) => rest.slice(0, one.start) + shortName(one) + rest.slice(one.end), text);
}

/** The sentence, or its clause alone if that is too long to quote. */
export function quoteOf(sentence: string, clause: string, home: string): string {
  const whole = withShortLinks(sentence, home);
  const text = whole.length <= QUOTE_LENGTH ? whole : withShortLinks(clause, home);
  return text.length <= QUOTE_LENGTH ? text : `${text.slice(0, QUOTE_LENGTH - 1).toWellFormed()}…`;
}
