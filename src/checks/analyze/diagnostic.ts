// From a static tool's diagnostic to a finding.
import type { Profile } from "../../config/profile.js";
import { bystanderOf } from "../../findings/bystanders.js";
import { familyOf } from "../../findings/families.js";
import type { Severity } from "../../findings/finding.js";
import type { Unnamed } from "../../findings/fingerprint.js";

interface Event {
  /** As the tool printed it. */
  path: string;
  line: number;
  message: string;
}

export interface Diagnostic extends Event {
  tool: "analyzer" | "clang-tidy";
  checker: string;
  type: string;
  function?: string;
  events: Event[];
}

const REFERENCE_COUNTING =
  /'[\w:~<>, ]*(?:(?:dec|inc|add|un)_?ref|ref_?count|release|retain|_ref\b|intrusive_ptr|shared_ptr)/i;
const OWNERSHIP_FAMILIES = new Set(["use-after-free", "bad-free", "leak"]);

// Nobody has seen it happen, so it ranks below what a sanitizer caught in the act.
const UNOBSERVED: Record<Severity, Severity> = { critical: "high", high: "high", medium: "medium", low: "low" };

function doubtAbout(
  { events, function: within = "" }: Diagnostic,
  family: string,
  file: string,
  profile: Profile,
): string | undefined {
  if (OWNERSHIP_FAMILIES.has(family) && events.some(({ message }) => REFERENCE_COUNTING.test(message))) {
    return "its path goes through reference counting, which the analyzer cannot follow";
  }
  const isInAllocator =
    bystanderOf({ function: within, file }, profile)?.name.includes("allocator") ??
    /allocator|arena|memory_pool/i.test(file);
  return isInAllocator && family !== "dead-store"
    ? "it lies in an allocator, whose bookkeeping the analyzer cannot follow"
    : undefined;
}

/** Null if no step of it lies in the project. */
export function findingOf(
  diagnostic: Diagnostic,
  pathOf: (printed: string) => string | undefined,
  profile: Profile,
): Omit<Unnamed, "witnesses"> | null {
  const site = [...diagnostic.events, diagnostic].findLast(({ path }) => pathOf(path));
  const file = site && pathOf(site.path);
  if (!file) return null;
  const category = diagnostic.type
    .toLowerCase()
    .replace(/[^a-z0-9+]+/g, "-")
    .replace(/^-|-$/g, "");
  const { family, severity } = familyOf(category, diagnostic.tool === "analyzer" ? "medium" : "low");
  const steps = diagnostic.events.map(({ message, path, line }) => ({ message, file: pathOf(path), line }));
  return {
    category,
    family,
    severity: UNOBSERVED[severity],
    message: diagnostic.message,
    file,
    line: site.line,
    function: diagnostic.function,
    foundBy: [diagnostic.tool],
    checker: diagnostic.checker,
    traces: steps.length > 0 ? [{ title: "Path", steps }] : [],
    doubt: doubtAbout(diagnostic, family, file, profile),
  };
}
