// Reads the Clang Static Analyzer's plist. Unlike its SARIF, that names each finding's type and function.
import plist from "plist";
import { z } from "zod";
import { validate } from "../../support/validation.js";
import type { Diagnostic } from "./diagnostic.js";

const location = z.object({ file: z.number(), line: z.number() });

const schema = z.object({
  files: z.array(z.string()),
  diagnostics: z.array(
    z.object({
      check_name: z.string(),
      type: z.string(),
      description: z.string(),
      issue_context: z.string().optional(),
      location,
      path: z.array(z.object({ kind: z.string(), message: z.string().optional(), location: location.optional() })),
    }),
  ),
});

export function readPlist(xml: string): Diagnostic[] {
  const { files, diagnostics } = validate(schema, plist.parse(xml), (problem) => new Error(problem));
  const place = ({ file, line }: z.infer<typeof location>): { path: string; line: number } => ({
    path: files[file] ?? "",
    line,
  });
  return diagnostics.map((diagnostic) => ({
    tool: "analyzer",
    checker: diagnostic.check_name,
    type: diagnostic.type,
    message: diagnostic.description,
    function: diagnostic.issue_context,
    ...place(diagnostic.location),
    events: diagnostic.path.flatMap(({ kind, message, location: at }) =>
      kind === "event" && message && at ? { message, ...place(at) } : [],
    ),
  }));
}
