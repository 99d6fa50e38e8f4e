import { textTable } from "../../report/text-table.js";
import { print } from "../../smtlib/printer.js";
import { isList, stringValue, type SExpr } from "../../smtlib/sexpr.js";
import { groupBy } from "../../support/collections.js";
import type { Explanation } from "./explanation.js";

export type Statistics = Record<string, number>;

const AREAS: [string, RegExp][] = [
  ["nonlinear arithmetic", /nlsat|nla|grobner|horner|nonlinear|\bnl\b/],
  ["arithmetic", /arith|pivot|gomory|simplex/],
  ["floating point", /\bfpa?\b/],
  ["bit-vectors", /\bbv\b|bitblast/],
  ["arrays", /array/],
  ["strings", /\bseq\b|\bstr(?:ings)?\b/],
  ["datatypes", /datatype/],
  ["quantifiers", /quant|mbqi|instantiation/],
  ["search", /conflicts|decisions|propagations|restarts|^sat\b/],
];

/** Both a flat list of keywords and values, and a list of pairs. Times are given in seconds. */
export function statisticsIn(expr: SExpr): Statistics {
  const items = isList(expr) ? expr : [];
  const listed = items.find(isList);
  const pairs = listed
    ? listed.filter(isList)
    : items.flatMap((item, index) => (index % 2 === 0 ? [[item, items[index + 1] ?? ""]] : []));
  return Object.fromEntries(
    pairs.flatMap(([name = "", value = ""]) => {
      const [, number, unit] = /^(\d+(?:\.\d+)?)(ms)?$/.exec(stringValue(print(value))) ?? [];
      return number ? [[stringValue(print(name)).replace(/^:/, ""), Number(number) / (unit ? 1000 : 1)]] : [];
    }),
  );
}

export function explainStatistics(statistics: Statistics): Explanation {
  const entries = Object.entries(statistics);
  const first = (pattern: RegExp): number | undefined => entries.find(([name]) => pattern.test(name))?.[1];
  const seconds = first(/total-?time$/i) ?? first(/^time$/);
  const memoryMb = first(/^max-memory$/) ?? first(/^memory$/);
  const counters = entries.filter(([name, count]) => count > 0 && !/time|memory|max-/i.test(name));
  const load = [...groupBy(counters, ([name]) => AREAS.find(([, pattern]) => pattern.test(name))?.[0])]
    .flatMap(([area, some]) =>
      area
        ? {
            area,
            events: some.reduce((sum, [, count]) => sum + count, 0),
            largest: some.sort((a, b) => b[1] - a[1])[0]?.[0] ?? "",
          }
        : [],
    )
    .sort((a, b) => b.events - a.events);
  const blocks = [
    [seconds !== undefined && `Time: ${seconds} s`, memoryMb !== undefined && `Memory: ${memoryMb} MB`]
      .filter(Boolean)
      .join("\n"),
    load.length > 0
      ? textTable(
          ["Area", "Counted events", "Largest counter"],
          load.map(({ area, events, largest }) => [area, String(events), largest]),
        )
      : "No theory did any counted work.",
  ];
  return { type: "stats", text: blocks.filter(Boolean).join("\n\n"), fields: { seconds, memoryMb, load, statistics } };
}
