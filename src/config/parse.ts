import { LineCounter, isMap, isNode, isScalar, parseDocument, type Document } from "yaml";
import type { z } from "zod";
import { UsageError, messageOf } from "../support/errors.js";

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

/** Reads YAML (so JSON too) against a schema. A mistake is reported with its line and key, followed by `remedy`. */
export function parseYaml<T>(text: string, fileName: string, schema: z.ZodType<T>, remedy: string): T {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const mistake = (offset: number, problem: string): UsageError =>
    new UsageError(`${fileName}, line ${lineCounter.linePos(offset).line}: ${problem}`, remedy);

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
  const [issue] = parsed.error.issues;
  const isUnknownKey = issue?.code === "unrecognized_keys";
  const path = [...(issue?.path ?? []), ...(isUnknownKey ? issue.keys.slice(0, 1) : [])];
  const problem = isUnknownKey ? "there is no such key" : (issue?.message ?? "");
  throw mistake(offsetOf(document, path), path.length > 0 ? `${path.join(".")}: ${problem}` : problem);
}
