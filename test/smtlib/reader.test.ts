import fc from "fast-check";
import { expect, it } from "vitest";
import { print, printScript } from "../../src/smtlib/printer.js";
import { MAX_CHARACTERS, MAX_DEPTH, SmtLimitError, SmtSyntaxError, readScript } from "../../src/smtlib/reader.js";
import { stringValue, subexpressions, symbol, symbolName } from "../../src/smtlib/sexpr.js";

const stringLiteral = (value) => `"${value.replaceAll('"', '""')}"`;

it("reads quoted symbols, strings, comments and any command", () => {
  const text =
    '\ufeff; (not this)\r\n(assert (= |a (b;| "say ""hi"" ;)" #x1F)) #| nor ( this |# (my-command:key |a\\|b|)';
  expect(readScript(text)).toEqual([
    ["assert", ["=", "|a (b;|", '"say ""hi"" ;)"', "#x1F"]],
    ["my-command", ":key", "|a\\|b|"],
  ]);
});

it.each([
  ["(a)\n  (b (c)", "line 2, column 3: this ( is never closed"],
  ["(a))", "line 1, column 4: this ) closes nothing"],
  ['(a\n "b)', "line 2, column 2: this string is never closed"],
  ["(a |b)", "line 1, column 4: this quoted symbol is never closed"],
  ["(a) #| b", "line 1, column 5: this comment is never closed"],
])("places the mistake in %j", (text, message) => {
  expect(() => readScript(text)).toThrow(message);
});

const atom = fc.oneof(
  fc.string().map(stringLiteral),
  fc.string().map((name) => symbol(name.replace(/[|\\]/g, ""))),
  fc.constantFrom("0", "1.5", "#b01", ":named"),
);
const { expr } = fc.letrec((tie) => ({
  expr: fc.oneof({ depthSize: "small" }, atom, fc.array(tie("expr"), { maxLength: 5 })),
}));

it("reads back whatever it prints", () => {
  fc.assert(fc.property(fc.array(expr), (script) => void expect(readScript(printScript(script))).toEqual(script)));
});

it("gives any text either a stable reading or a syntax error", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'()|"\\;#: \na1') }), (text) => {
      let script;
      try {
        script = readScript(text);
      } catch (error) {
        expect(error).toBeInstanceOf(SmtSyntaxError);
        return;
      }
      expect(readScript(printScript(script))).toEqual(script);
    }),
    { numRuns: 2000 },
  );
});

it("recovers names and values from their atoms", () => {
  fc.assert(fc.property(fc.string(), (text) => void expect(stringValue(stringLiteral(text))).toBe(text)));
  expect(["x", "a b", "1st"].map(symbol)).toEqual(["x", "|a b|", "|1st|"]);
  expect(symbolName("|a b|")).toBe("a b");
});

it("reads, walks and prints nesting 100,000 deep", () => {
  const text = `${"(not ".repeat(100_000)}p${")".repeat(100_000)}`;
  const [deep] = readScript(text);
  expect([...subexpressions(deep)].length).toBe(200_001);
  expect(print(deep) === text).toBe(true);
});

it("refuses what is past its limits", () => {
  expect(() => readScript("(".repeat(MAX_DEPTH + 1))).toThrow(SmtLimitError);
  expect(() => readScript(" ".repeat(MAX_CHARACTERS + 1))).toThrow(SmtLimitError);
});
