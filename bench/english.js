// Counts the regular expressions over English in the code that reads and judges threads, at any revision.
// A pattern is a regular expression literal, a String.raw template, or a string with an alternative or an escape in it.
// It is over English if, outside its escapes and group names, it spells a word that the lexicon at HEAD has too.
// Alternatives are counted as well, so that joining patterns gains nothing.
// Usage: node bench/english.js REV
import { execFileSync } from "node:child_process";
import ts from "typescript";

const git = (...args) => execFileSync("git", args, { encoding: "utf8" });
const filesAt = (rev, ...folders) =>
  git("ls-tree", "-r", "--name-only", rev, ...folders)
    .split("\n")
    .filter(Boolean);
const wordsOf = (text) =>
  text
    .toLowerCase()
    .replace(/\\.|\?<\w+>|\$\{[^}]*\}|\[[^\]]*\]/g, " ")
    .match(/[a-z]{3,}/g) ?? [];
const isLexicon = (path) => path.includes("/lexicon/");

function patternsIn(node) {
  const isRaw = ts.isTaggedTemplateExpression(node);
  const isText = ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);
  if (isRaw) return [node.template.getText()];
  if (ts.isRegularExpressionLiteral(node)) return [node.getText().replace(/\/\w*$/, "")];
  if (isText && /\(\?:|\\\\[bw]|[a-z]\|[a-z]/.test(node.getText())) return [node.getText()];
  return node.getChildren().flatMap(patternsIn);
}

const lexicon = filesAt("HEAD", "src/threads/lexicon").map((path) => git("show", `HEAD:${path}`));
const english = new Set(lexicon.flatMap(wordsOf));
const rev = process.argv[2] ?? "HEAD";
const rows = filesAt(rev, "src/backlog", "src/issues", "src/threads")
  .filter((path) => !isLexicon(path))
  .map((path) => {
    const all = patternsIn(ts.createSourceFile(path, git("show", `${rev}:${path}`), ts.ScriptTarget.Latest, true));
    return { path, all, found: all.filter((pattern) => wordsOf(pattern).some((word) => english.has(word))) };
  });
for (const { path, found } of rows) if (found.length > 0) console.log(`${found.length}\t${path}`);
const found = rows.flatMap((row) => row.found);
const alternatives = found.join("|").split("|").length;
console.log(
  `${found.length} of ${rows.flatMap(({ all }) => all).length} patterns are over English, with ${alternatives} alternatives`,
);
