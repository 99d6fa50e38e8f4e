// Sorts the tools' many names for bugs into families, each with one severity.
import type { Severity } from "./finding.js";

interface Family {
  name: string;
  severity: Severity;
  pattern: RegExp;
  isMemorySafety?: true;
}

const FAMILIES: Family[] = [
  {
    name: "use-after-free",
    severity: "critical",
    pattern: /use.after.(?:free|return|scope|poison)|stack.address|released|dangling/i,
    isMemorySafety: true,
  },
  {
    name: "bad-free",
    severity: "critical",
    pattern:
      /double.(?:free|delete)|bad.(?:free|dealloc)|dealloc.mismatch|delete.type.mismatch|offset.free|free.alloca/i,
    isMemorySafety: true,
  },
  {
    name: "overflow",
    severity: "critical",
    pattern:
      /(?:buffer|container).(?:over|under)flow|out.of.bound|object.size|param.overlap|negative.size|unknown.crash/i,
    isMemorySafety: true,
  },
  {
    name: "null-dereference",
    severity: "high",
    pattern: /null.{0,24}deref|deref.{0,24}null|null.pointer.use|pointer.is.null/i,
    isMemorySafety: true,
  },
  {
    name: "uninitialised",
    severity: "high",
    pattern: /uninitiali[sz]ed|garbage|undefined.(?:pointer.)?value/i,
    isMemorySafety: true,
  },
  { name: "crash", severity: "high", pattern: /^(?:crash|stack.overflow)$/i, isMemorySafety: true },
  { name: "assertion", severity: "high", pattern: /^assertion$/i },
  { name: "division-by-zero", severity: "high", pattern: /divi(?:de|sion).by.zero|^arithmetic-trap$/i },
  { name: "leak", severity: "medium", pattern: /leak/i },
  { name: "dead-store", severity: "low", pattern: /dead.(?:store|assign|init|incr|nested)/i },
  { name: "test-failure", severity: "low", pattern: /^test-failure$/ },
];

/** A category that belongs to no family is one of its own, with the given severity. */
export function familyOf(category: string, otherwise: Severity = "medium"): { family: string; severity: Severity } {
  const family = FAMILIES.find(({ pattern }) => pattern.test(category));
  return { family: family?.name ?? category, severity: family?.severity ?? otherwise };
}

export function isMemorySafety({ family }: { family: string }): boolean {
  return FAMILIES.some(({ name, isMemorySafety: isUnsafe }) => isUnsafe && name === family);
}
