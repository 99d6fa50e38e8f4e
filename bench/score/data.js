// Reads public data sets in the forms in which they are published. Any file may be packed with gzip.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { readTextFile } from "../../dist/support/text-file.js";

const textOf = (path) => readTextFile(path, "the data");

/** A backup's `issues/<number>.json`, a file with a JSON record on each line, or the reports of COMP400. */
export function recordsIn(path) {
  if (statSync(path).isDirectory()) {
    const names = readdirSync(join(path, "issues")).filter((name) => name.endsWith(".json"));
    return names.map((name) => JSON.parse(textOf(join(path, "issues", name))));
  }
  const text = textOf(path).trim();
  if (!/^\{\s*"0"\s*:/.test(text)) return text.split(/\n+/).map((line) => JSON.parse(line));
  // Each value is JSON again, and has its fields under their positions.
  return Object.values(JSON.parse(text)).map((entry) => {
    const { 0: body, 1: created } = JSON.parse(entry);
    return { body, created };
  });
}

export function threadsIn(path) {
  const records = recordsIn(path);
  if (!records.every(({ issue }) => issue)) throw new Error(`${path} holds no threads, each an issue with its events.`);
  return records
    .filter(({ issue }) => !issue.pull_request)
    .map(({ issue, events }) => ({ issue, events: events ?? [] }));
}

/** The numbers of the issues that a text links to. */
export function numbersLinkedIn(path) {
  return [...textOf(path).matchAll(/\/issues\/(\d+)/g)].map(([, number]) => Number(number));
}

/** Objects with the given columns. */
export function csvRows(path, columns) {
  const rows = [[]];
  for (const [, quoted, bare, end] of textOf(path)
    .trim()
    .matchAll(/(?:"([^"]*(?:""[^"]*)*)"|([^,\n]*))(,|\n|$)/g)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (end === "") break;
    if (end === "\n") rows.push([]);
  }
  const [header, ...body] = rows;
  const absent = columns.find((column) => !header.includes(column));
  if (absent) throw new Error(`${path} has no column "${absent}".`);
  return body.map((cells) =>
    Object.fromEntries(columns.map((column) => [column, cells[header.indexOf(column)] ?? ""])),
  );
}
