// Finds where a file defines names and makes assertions. Patterns, not parsers: a few misses cost only a weaker ranking.

const KEYWORD_DEFINITION =
  /^[ \t]{0,16}(?:(?:pub|pub\(crate\)|export|async|static|public|final|abstract|unsafe|typedef|mutable) ){0,3}(?:def|fn|func|function|macro|trait|interface|data|newtype|let rec|#[ \t]{0,8}define|(?:enum class|class|struct|enum|union)(?: [A-Z_]{1,40}_(?:EXPORT|API))?(?= \w{1,80}[ \t]{0,4}(?:$|[:({<]|final|extends|implements|public))) (\w{1,80})/gm;
const HASKELL_SIGNATURE = /^([a-z]\w{0,80}) :: /gm;
const C_FUNCTION =
  /^(?:[ \t]{0,12}(?!(?:return|else|new|throw|case|if|for|while|do|def|await|yield|assert)\b)(?:\w[\w:<>,*&[\]]{0,80}[ \t][ \t*&]{0,6}){1,8})?((?:\w{1,60}::){0,4}\w{1,80}) ?\([^;{}]{0,600}\{/gm;
const C_FAMILY = /\.(?:[ch](?:c|h|pp|xx|\+\+)?|inl?c?|[it]pp|cu|mm?|java|cs)(?:\.in)?$/i;
const CONTROL_WORD = /^(?:if|for|while|switch|catch|foreach|using|lock|defined)$/;
const ASSERTION = /(?:[Aa]ssert|ASSERT|VERIFY|CHECK|ENSURE)\w{0,20}!? ?\(([^;\n]{4,200})\)/g;

/** The landmark of an assertion, which finds it again after its line has drifted. */
export function assertionLandmark(condition: string): string {
  return `(${condition.replace(/\s+/g, "")})`;
}

function lineFinder(text: string): (offset: number) => number {
  let line = 1;
  let next = text.indexOf("\n");
  return (offset) => {
    for (; next >= 0 && next < offset; next = text.indexOf("\n", next + 1)) line++;
    return line;
  };
}

/** "outer::widget::spin" is known as "spin" and as "widget::spin". */
function namesOf(qualified: string): string[] {
  const parts = qualified.split("::");
  return CONTROL_WORD.test(qualified) ? [] : [parts.slice(-1).join(), parts.slice(-2).join("::")];
}

/** The first line of each defined name and of each assertion. */
export function findLandmarks(path: string, text: string): Map<string, number> {
  const landmarks = new Map<string, number>();
  const collect = (pattern: RegExp, keysOf: (found: string) => string[]): void => {
    const lineAt = lineFinder(text);
    for (const match of text.matchAll(pattern)) {
      for (const key of keysOf(match[1] ?? "")) if (!landmarks.has(key)) landmarks.set(key, lineAt(match.index));
    }
  };
  collect(KEYWORD_DEFINITION, namesOf);
  collect(C_FAMILY.test(path) ? C_FUNCTION : HASKELL_SIGNATURE, namesOf);
  collect(ASSERTION, (condition) => [assertionLandmark(condition)]);
  return landmarks;
}
