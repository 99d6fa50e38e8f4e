// Splits a Markdown post into what its author says and what they paste.
import MarkdownIt from "markdown-it";

export interface CodeBlock {
  /** The fence's first word in lower case; empty if it has none. */
  language: string;
  text: string;
}

export interface PostText {
  /** The whole post. */
  text: string;
  /** The author's own words: no code blocks, quotations, HTML comments or quoted e-mail. Inline code is kept. */
  prose: string;
  code: CodeBlock[];
}

// Without HTML blocks, a fence is still found when it follows <details> with no blank line.
const parser = new MarkdownIt("commonmark", { html: false });
parser.core.ruler.disable(["inline", "text_join"]);

const MAY_HAVE_BLOCKS = /```|~~~|^ {0,3}(?:>| {4}|\t)/m;
const EMAIL_TRAILER =
  /^(?:On .{5,200}(?:\n.{0,100})?wrote:\s*$|-{2,20} ?Original Message|_{20}|From: .{1,200}\nSent: |Reply to this email directly)/m;

function withoutHtmlComments(text: string): string {
  let result = "";
  let at = 0;
  for (let start = text.indexOf("<!--"); start >= 0; start = text.indexOf("<!--", at)) {
    const end = text.indexOf("-->", start);
    if (end < 0) break;
    result += text.slice(at, start);
    at = end + "-->".length;
  }
  return result + text.slice(at);
}

function splitBlocks(text: string): Omit<PostText, "text"> {
  const lines = text.split("\n");
  const isProse = new Array<boolean>(lines.length).fill(true);
  const code: CodeBlock[] = [];
  let quoteDepth = 0;
  for (const token of parser.parse(text, {})) {
    if (token.type === "blockquote_open") quoteDepth++;
    if (token.type === "blockquote_close") quoteDepth--;
    const isCode = token.type === "fence" || token.type === "code_block";
    if (isCode) code.push({ language: token.info.trim().split(/\s/)[0]?.toLowerCase() ?? "", text: token.content });
    // A line right under a quotation is rendered inside it, but it is the reply, so only marked lines are dropped.
    if (token.map && isCode) isProse.fill(false, ...token.map);
    else if (token.map && token.type === "blockquote_open" && quoteDepth === 1) {
      for (let line = token.map[0]; line < token.map[1]; line++) {
        if (/^[\s*+-]{0,12}>/.test(lines[line] ?? "")) isProse[line] = false;
      }
    }
  }
  return { prose: lines.map((line, index) => (isProse[index] ? line : "")).join("\n"), code };
}

// In SMT-LIB any comment; in a program only one that holds a call or a setting, since the others explain it.
const SWITCHED_OFF = /^[ \t]{0,40}(?:;|(?:#(?!\d)|\/\/)(?=.{0,200}\w[(=])).*|;(?<=^[ \t]{0,40}\(.{0,300};).*/gm;

/** What is commented out was not run. */
export function withoutComments(text: string): string {
  return text.replace(SWITCHED_OFF, "");
}

export function readPost(text: string): PostText {
  const { prose, code } = MAY_HAVE_BLOCKS.test(text) ? splitBlocks(text) : { prose: text, code: [] };
  const visible = withoutHtmlComments(prose);
  const trailer = visible.search(EMAIL_TRAILER);
  return { text, prose: (trailer < 0 ? visible : visible.slice(0, trailer)).trim(), code };
}
