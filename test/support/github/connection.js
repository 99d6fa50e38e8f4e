import { Refusal, rejectUnmodelled } from "./refusals.js";

const PREFIX = "cursor:v2:";
const encode = (key) => Buffer.from(PREFIX + key).toString("base64");

function decode(cursor) {
  const text = Buffer.from(cursor, "base64").toString();
  if (text.startsWith(PREFIX)) return text.slice(PREFIX.length);
  throw new Refusal(200, `\`${cursor}\` does not appear to be a valid cursor.`, { type: "INVALID_CURSOR_ARGUMENTS" });
}

/** Text that sorts by time, then by number. */
export const sortKey = (time, number) => `${time}/${String(number).padStart(12, "0")}`;

/** A listing: `{ key, item }` entries in the order in which they are served. */
export function ordered(items, keyOf, direction = "ASC") {
  const sign = direction === "ASC" ? 1 : -1;
  const compare = (a, b) => (a < b ? -sign : a > b ? sign : 0);
  const entries = items.map((item, index) => ({ item, key: keyOf(item, index) }));
  return { entries: entries.sort((a, b) => compare(a.key, b.key)), compare };
}

export const inGivenOrder = (items) => ordered(items, (_, index) => sortKey("", index));

/** A cursor holds a sort key, not a position, so it outlives changes to the items before it. */
export function connection({ entries, compare }, { first, last, after, before, ...unused }) {
  rejectUnmodelled(unused);
  const indexWhere = (cursor, holds) => {
    const bound = decode(cursor);
    const index = entries.findIndex(({ key }) => holds(compare(key, bound)));
    return index < 0 ? entries.length : index;
  };
  let start = after == null ? 0 : indexWhere(after, (order) => order > 0);
  let end = before == null ? entries.length : indexWhere(before, (order) => order >= 0);
  if (first != null) end = Math.min(end, start + first);
  if (last != null) start = Math.max(start, end - last);
  const edges = entries.slice(start, end).map(({ item, key }) => ({ node: item, cursor: encode(key) }));
  return {
    totalCount: entries.length,
    edges,
    nodes: edges.map(({ node }) => node),
    pageInfo: {
      hasNextPage: end < entries.length,
      hasPreviousPage: start > 0,
      startCursor: edges[0]?.cursor ?? null,
      endCursor: edges.at(-1)?.cursor ?? null,
    },
  };
}
