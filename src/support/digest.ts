import { hash } from "node:crypto";

/** A short, stable name for a value. Digests stand in posted markers, so the recipe must never change. */
export function digest(value: unknown): string {
  return hash("sha256", typeof value === "string" ? value : JSON.stringify(value)).slice(0, 16);
}
