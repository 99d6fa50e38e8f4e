import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { describe, expect, it } from "vitest";
import { withoutMentions } from "../../src/github/inert.js";
import { code, fenced, link, plain, table, withCode } from "../../src/report/markdown.js";

const github = new MarkdownIt({ html: true, linkify: false });
const pieces = [
  ..."|`*_[]()<>&\\#@!~$:-+=\n\r\t .1a",
  "<!--",
  "-->",
  "</details>",
  "```",
  "@name",
  "#12",
  "GH-3",
  "https://",
  "www.",
  "::",
  "&#64;",
  "\u202e",
];
const hostile = fc.array(fc.constantFrom(...pieces), { maxLength: 25 }).map((parts) => parts.join(""));

const shown = (html) => github.utils.unescapeAll(html.replace(/<[^>]*>/g, "").replaceAll("\\", "\\\\"));
const visible = (text) => text.replace(/[\u200b\u202e\s]/g, "");

describe.each([
  ["plain", plain],
  ["code", code],
  ["withCode", withCode],
])("%s", (name, escape) => {
  it("keeps a table's shape and makes no element but code", () => {
    fc.assert(
      fc.property(hostile, (text) => {
        const html = github.render(table(["a", "b"], [[escape(text), "last"]]));
        expect(html.match(/<td>/g)).toHaveLength(2);
        expect(html).toContain("<td>last</td>");
        expect(html.replace(/<\/?(?:table|thead|tbody|tr|th|td|code)>/g, "")).not.toContain("<");
      }),
    );
  });

  it("shows the text as it was typed", () => {
    const withoutTicks = (text) => (name === "withCode" ? text.replaceAll("`", "") : text);
    fc.assert(
      fc.property(hostile, (text) => {
        expect(withoutTicks(visible(shown(github.render(escape(text, 1000)))))).toBe(withoutTicks(visible(text)));
      }),
    );
  });

  it("leaves no mention, reference, address or reordering control", () => {
    fc.assert(
      fc.property(hostile, (text) => {
        const markdown = escape(text);
        expect(shown(github.render(markdown))).not.toMatch(/@\w*[a-z0-9]|#\d|\bGH-\d|:\/\/|\bwww\.|\u202e/);
        expect(markdown).not.toMatch(/^::|\n/);
      }),
    );
  });
});

it("cuts long text between characters, and says so", () => {
  expect(plain("ab😀cd", 4)).toBe("ab…");
});

it("keeps any text inside its fence", () => {
  fc.assert(
    fc.property(hostile, (text) => {
      expect(github.parse(`${fenced(text)}\n\nafter`, {}).map(({ type }) => type)).toEqual([
        "fence",
        "paragraph_open",
        "inline",
        "paragraph_close",
      ]);
    }),
  );
});

describe("link", () => {
  it("leaves no backlink on an issue", () => {
    expect(link("x", "https://github.com/a/b/issues/1#issuecomment-2")).toBe(
      "[x](https://redirect.github.com/a/b/issues/1#issuecomment-2)",
    );
  });

  it("cannot be left through its address", () => {
    expect(link("x", "https://example.org/a) @b |")).toBe("[x](https://example.org/a%29%20%40b%20%7c)");
    expect(link("x", "javascript:alert(1)")).toBe("x");
  });
});

describe("withoutMentions", () => {
  it.each(["hello @name", "<b>@org/team</b>", "&#64;name", "&commat;name", "\\@name", "<div>\n@name\n</div>"])(
    "defuses %j",
    (body) => {
      expect(withoutMentions(body)).toContain("@\u200b");
    },
  );

  it("leaves a code block as it is", () => {
    const body = fenced("(assert @p0)");
    expect(withoutMentions(body)).toBe(body);
  });
});
