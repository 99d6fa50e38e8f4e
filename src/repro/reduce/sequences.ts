/** Removes ever smaller runs of items while the rest passes. */
export async function withoutNeedless<T>(items: readonly T[], passes: (rest: T[]) => Promise<boolean>): Promise<T[]> {
  let kept = [...items];
  for (let size = Math.ceil(kept.length / 2); size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    // From the end, where nothing depends on what is removed.
    for (let end = kept.length; end > 0; end -= size) {
      const start = Math.max(0, end - size);
      const rest = kept.toSpliced(start, end - start);
      if (await passes(rest)) kept = rest;
    }
  }
  return kept;
}

export function tokensOf(text: string): string[] {
  return text.match(/[()]\s*|[^\s()]+\s*/g) ?? [];
}
