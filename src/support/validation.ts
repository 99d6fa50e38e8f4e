import type { z } from "zod";

/** The value as the schema reads it. `failure` makes the error from the first complaint, as "key.path: what is wrong". */
export function validate<T>(schema: z.ZodType<T>, value: unknown, failure: (problem: string) => Error): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const { path = [], message = parsed.error.message } = parsed.error.issues[0] ?? {};
  throw failure(path.length > 0 ? `${path.join(".")}: ${message}` : message);
}
