/** What is left of a name without its letter case, spaces, dashes and underscores. */
export function bareName(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}

/** How many letters must be added, dropped, changed or swapped with their neighbour. */
function distance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, () => new Array<number>(b.length + 1));
  const at = (i: number, j: number): number => table[i]?.[j] ?? Infinity;
  for (const [i, row] of table.entries()) {
    for (let j = 0; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      const changed = at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]);
      row[j] = i === 0 || j === 0 ? i + j : Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, changed, swapped);
    }
  }
  return at(a.length, b.length);
}

/** The known name that was most likely meant: the same but for a slip of the hand, or one that begins with it. */
export function nearestName(given: string, known: Iterable<string>): string | undefined {
  const typed = bareName(given).slice(0, 100);
  const allowed = Math.min(3, Math.floor(typed.length / 3));
  const others = [...known].filter((name) => name !== given);
  const [best] = others
    .map((name) => ({ name, slips: distance(typed, bareName(name).slice(0, 100)) }))
    .filter(({ slips }) => slips <= allowed)
    .sort((a, b) => a.slips - b.slips);
  return best?.name ?? others.find((name) => typed.length >= 3 && bareName(name).startsWith(typed));
}

/** The end of a complaint about an unknown name. Empty if none is near. */
export function didYouMean(name: string | undefined): string {
  return name === undefined ? "" : `; did you mean ${name}?`;
}
