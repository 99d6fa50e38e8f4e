/**
 * Splits a command line into words as a shell would, with quotes and backslashes, but expands and runs nothing.
 * Returns null if a quote is left open.
 */
export function splitWords(line: string): string[] | null {
  const words: string[] = [];
  let word: string | null = null;
  let quote = "";
  for (let at = 0; at < line.length; at++) {
    const character = line.charAt(at);
    const next = line.charAt(at + 1);
    // A backslash before a letter stays, so that Windows paths survive.
    if (character === "\\" && quote !== "'" && /["\\]/.test(next)) word = (word ?? "") + line.charAt(++at);
    else if (character === "\\" && !quote && /['\s]/.test(next)) word = (word ?? "") + line.charAt(++at);
    else if (quote && character === quote) quote = "";
    else if (!quote && /["']/.test(character)) [quote, word] = [character, word ?? ""];
    else if (quote || !/\s/.test(character)) word = (word ?? "") + character;
    else if (word !== null) {
      words.push(word);
      word = null;
    }
  }
  if (quote) return null;
  return word === null ? words : [...words, word];
}

/** A command line that a shell would split into these words. */
export function joinWords(words: readonly string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`)).join(" ");
}
