// Keeps text from acting on GitHub. A zero-width space inside a mention or a reference breaks it and is not seen.
import MarkdownIt from "markdown-it";

const BREAK = "\u200b";
const MENTION = /(?<![a-z0-9])@(?=[a-z0-9])/gi;
const REFERENCE = /#(?=\d)|\bGH-(?=\d)|:(?=\/\/)|\bwww(?=\.)|@(?=[a-z0-9])/gi;

/** For someone else's words: no mention, issue reference, web or e-mail address in them becomes a link. */
export function withInertLinks(text: string): string {
  return text.replace(REFERENCE, `$&${BREAK}`);
}

const parser = new MarkdownIt("default", { html: true });

function mayMention(markdown: string): boolean {
  return parser
    .parse(markdown, {})
    .filter(({ type }) => type !== "fence" && type !== "code_block")
    .map(({ content }) => parser.utils.unescapeAll(content))
    .some((text) => text.search(MENTION) >= 0 || /&#(?:0*64|x0*40)/i.test(text));
}

/** For a whole body that we do not trust. A body that mentions nobody, as ours never do, comes back unchanged. */
export function withoutMentions(markdown: string): string {
  if (!mayMention(markdown)) return markdown;
  return markdown.replace(/@|&commat;|&#0*64;?|&#x0*40;?/gi, `@${BREAK}`);
}
