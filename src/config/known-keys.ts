// Which key was meant by one that a schema does not have.
import { z } from "zod";
import { bareName, nearestName } from "../support/spelling.js";

type Shape = z.core.JSONSchema.JSONSchema;

/** Stands for any index of a list, and any key of a map whose keys are free. */
const ANY = "*";

function keyPaths(shape: Shape | boolean | undefined, above: readonly string[]): string[][] {
  if (typeof shape !== "object") return [];
  const { properties = {}, items = [], additionalProperties, anyOf = [], oneOf = [] } = shape;
  return [
    ...Object.entries(properties).flatMap(([key, inner]) => [[...above, key], ...keyPaths(inner, [...above, key])]),
    ...[items, additionalProperties].flat().flatMap((inner) => keyPaths(inner, [...above, ANY])),
    ...[...anyOf, ...oneOf].flatMap((inner) => keyPaths(inner, above)),
  ];
}

/** A key beside it with nearly its name, or else the path of the same key at another depth. */
export function meantKey(schema: z.ZodType, path: readonly PropertyKey[]): string | undefined {
  const paths = keyPaths(z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }), []);
  const given = String(path.at(-1));
  const isSibling = (known: readonly string[]): boolean =>
    known.length === path.length && known.slice(0, -1).every((key, depth) => key === ANY || key === path[depth]);
  const siblings = paths.filter(isSibling).flatMap((known) => known.slice(-1));
  const elsewhere = paths.filter(
    (known) => !isSibling(known) && !known.includes(ANY) && bareName(known.at(-1) ?? "") === bareName(given),
  );
  const dotted = paths.map((known) => known.join(".")).find((known) => known.includes(".") && known === given);
  if (dotted) return `${dotted.replaceAll(".", ": and under it ")}:`;
  return nearestName(given, siblings) ?? (elsewhere.map((known) => known.join(".")).join(" or ") || undefined);
}
