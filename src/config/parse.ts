import { LineCounter, isMap, isNode, isScalar, parseDocument, visit, type Document } from "yaml";
import type { z } from "zod";
import { UsageError, messageOf } from "../support/errors.js";
import { didYouMean } from "../support/spelling.js";
import { meantKey } from "./known-keys.js";

/** Where the key at `path` is written, or else the nearest thing above it. */
function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  for (let depth = path.length; depth > 0; depth--) {
    const parent = document.getIn(path.slice(0, depth - 1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === path[depth - 1])?.key
      : document.getIn(path.slice(0, depth), true);
    if (isNode(node) && node.range) return node.range[0];
  }
  return 0;
}

const STANDARD_TAG = /^tag:yaml\.org,2002:(?:str|int|float|bool|null|map|seq)$/;

/** Where a value begins with `!`. YAML takes that for a tag and drops it, which turns `! (x > 0)` into its opposite. */
function firstTag(document: Document, text: string): number | undefined {
  let offset: number | undefined;
  visit(document, {
    Node(_, { tag, range }) {
      if (tag === undefined || STANDARD_TAG.test(tag)) return undefined;
      offset = Math.max(0, text.lastIndexOf("!", (range?.[0] ?? 0) - 1));
      return visit.BREAK;
    },
  });
  return offset;
}

/** Reads YAML (so JSON too) against a schema. A mistake is reported with its line and key, followed by `remedy`. */
export function parseYaml<T>(text: string, fileName: string, schema: z.ZodType<T>, remedy: string): T {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const mistake = (offset: number, problem: string): UsageError =>
    new UsageError(`${fileName}, line ${lineCounter.linePos(offset).line}: ${problem}`, remedy);

  const tag = firstTag(document, text);
  if (tag !== undefined) throw mistake(tag, "YAML would drop the ! that begins this value, so put the value in quotes");
  const [syntaxError] = document.errors;
  if (syntaxError) throw mistake(syntaxError.pos[0], syntaxError.message);
  let value: unknown;
  try {
    value = document.toJS();
  } catch (error) {
    throw mistake(0, messageOf(error));
  }

  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  // A misspelt key also goes missing, which is the less helpful complaint.
  const issue = parsed.error.issues.find(({ code }) => code === "unrecognized_keys") ?? parsed.error.issues[0];
  const isUnknownKey = issue?.code === "unrecognized_keys";
  const path = [...(issue?.path ?? []), ...(isUnknownKey ? issue.keys.slice(0, 1) : [])];
  const problem = isUnknownKey ? `there is no such key${didYouMean(meantKey(schema, path))}` : (issue?.message ?? "");
  throw mistake(offsetOf(document, path), path.length > 0 ? `${path.join(".")}: ${problem}` : problem);
}
