// A run as a maintainer would see it in a terminal.
import type { Outcome } from "../solver/outcome.js";

const OUTPUT_KEPT = 600;

export function transcriptOf(command: string, { stdout, stderr, kind, signal }: Outcome): string {
  const output = `${stdout}${stderr}`.trim();
  const start = output.length > OUTPUT_KEPT ? `${output.slice(0, OUTPUT_KEPT)}\n[…]` : output;
  const ending = kind === "timeout" || kind === "out-of-memory" ? `[${kind}]` : signal && `[${signal}]`;
  return [`$ ${command}`, start, ending].filter(Boolean).join("\n");
}
