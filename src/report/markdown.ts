// Builds GitHub-flavoured Markdown. Anything that we did not write ourselves must pass through `plain`, `code` or `fenced`.
import { markdownTable } from "markdown-table";
import { withInertLinks } from "../github/inert.js";

// Control characters, and the invisible ones that reorder text.
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]|\p{Cs}/gu;
const ACTIVE = /[\\`*[\]|~$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^[-+=#]|(?<=^\d{1,9})[.)]|(?<=:):/gu;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

function oneLine(text: string, limit: number): string {
  const line = text.replace(/\s+/g, " ").replace(UNPRINTABLE, "").trim();
  return line.length <= limit ? line : `${line.slice(0, limit - 1).replace(/\p{Cs}$/u, "")}…`;
}

function asHtml(text: string): string {
  return text.replace(/[&<>]/g, (character) => ENTITIES[character] ?? "");
}

function escaped(line: string): string {
  return asHtml(withInertLinks(line).replace(ACTIVE, "\\$&"));
}

/** Text that shows as typed, on one line, cut at `limit` characters. Safe in a table cell and in a link's label. */
export function plain(text: string, limit = 300): string {
  return escaped(oneLine(text, limit));
}

export function code(text: string, limit = 200): string {
  const line = oneLine(text, limit);
  // A table would split a code span at a bar, and outside a table an escaped bar would show its backslash.
  return /^[^`|\\<]+$/.test(line) ? `\`${withInertLinks(line)}\`` : `<code>${escaped(line)}</code>`;
}

/** Like `plain`, but what stands in single backticks is shown as code. */
export function withCode(text: string, limit = 300): string {
  return oneLine(text, limit)
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? code(part, limit) : escaped(part)))
    .join("");
}

/** A block that its content cannot end. */
export function fenced(text: string, language = ""): string {
  const content = text.replace(UNPRINTABLE, "").replace(/\n$/, "");
  const longestRun = (content.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = "`".repeat(longestRun + 1);
  return `${fence}${language}\n${content}\n${fence}`;
}

/** `label` is Markdown. A link to an issue goes through the host that leaves no backlink on it. */
export function link(label: string, url: string | undefined): string {
  if (!url || !/^https?:\/\//.test(url)) return label;
  const target = url
    .toWellFormed()
    .replace(/^https:\/\/github\.com(?=\/[^/]+\/[^/]+\/(?:issues|pull)\/)/, "https://redirect.github.com")
    .replace(/[^\w:/.?#=%+~,-]/gu, (character) => Buffer.from(character).toString("hex").replace(/../g, "%$&"));
  return `[${label}](${target})`;
}

/** The cells are Markdown. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return markdownTable([header, ...rows], { alignDelimiters: false });
}

export function bullets(items: readonly string[]): string {
  return items.map((item) => `- ${item}`).join("\n");
}

/** `summary` is plain text. It stands in HTML, where Markdown's escapes do not apply. */
export function folded(summary: string, content: string): string {
  return `<details><summary>${asHtml(withInertLinks(oneLine(summary, 200)))}</summary>\n\n${content}\n\n</details>`;
}

/** Joins blocks, leaving out the absent ones. */
export function paragraphs(...blocks: (string | false | null | undefined)[]): string {
  return blocks.filter(Boolean).join("\n\n");
}

export function counted(count: number, singular: string): string {
  return `${count.toLocaleString("en-US")} ${singular}${count === 1 ? "" : "s"}`;
}
