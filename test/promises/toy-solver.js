// A C solver with a history and two reports. Recorded files name its commits and its build settings, so it never changes.
import { execFileSync } from "node:child_process";

const COMMITS = 64;
/** Counted from 1. A script with "mended" crashes before the first, and one with "lasting" from the second on. */
const [FIX, CAUSE] = [43, 22];
const REPORTED_AT = { mended: 5, lasting: 60 };

const CONFIG = `extend:
  programs: [toy]
  build: { solver: toy, commands: ['echo >> "$TOY_BUILDS"; $CC *.c -o "$BUILD_DIR/toy"'] }
`;

const MAIN = String.raw`#include <stdio.h>
#include <string.h>
void look_at(const char *);
int main(int count, char **words) {
  static char line[1 << 18];
  int has_assertions = 0;
  FILE *input = count > 1 && words[count - 1][0] != '-' ? fopen(words[count - 1], "r") : stdin;
  while (input && fgets(line, sizeof line, input)) {
    if (!strncmp(line, "(assert", 7)) look_at(line), has_assertions = 1;
    if (strstr(line, "(check-sat")) puts(has_assertions ? "unknown" : "sat");
    if (!strncmp(line, "(echo ", 6)) printf("%.*s\n", (int)strlen(line) - 8, line + 6);
    fflush(stdout);
  }
  return 0;
}
`;

/** Each commit changes the program, so that none can be passed over unbuilt. */
function rulesAt(commit) {
  const crashing = [...(commit < FIX ? ["mended"] : []), ...(commit >= CAUSE ? ["lasting"] : [])];
  const rules = [
    ...["(or", "(ite", "(bv", "(str.", "(select"].map((word) => `  if (strstr(line, "${word}")) weight++;\n`),
    ...crashing.map((word) => `  if (strstr(line, "${word}")) raise(SIGSEGV);\n`),
  ];
  return `#include <signal.h>\n#include <string.h>\nint weight = ${commit};\nvoid look_at(const char *line) {\n${rules.join("")}}\n`;
}

const dayOf = (commit) => new Date(Date.UTC(2025, 0, commit));

/** Makes the repository in `folder`, with the same hashes every time. */
export function buildToyRepository(folder) {
  const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
  const commits = Array.from({ length: COMMITS }, (_, index) => {
    const files = { ".github/solverbot.yml": CONFIG, "main.c": MAIN, "rules.c": rulesAt(index + 1) };
    return [
      `commit refs/heads/main\ncommitter maintainer <maintainer@example.org> ${dayOf(index + 1) / 1000} +0000\n`,
      data(`Change the rules (${index + 1})`),
      ...Object.entries(files).map(([path, text]) => `M 644 inline ${path}\n${data(text)}`),
    ].join("");
  });
  const git = (args, input) => execFileSync("git", ["-C", folder, ...args], { input, encoding: "utf8" });
  execFileSync("git", ["init", "--quiet", "--initial-branch=main", folder]);
  git(["fast-import", "--quiet"], commits.join(""));
  git(["reset", "--quiet", "--hard"]);
  const hashes = git(["rev-list", "--reverse", "main"]).split("\n");
  return { folder, fix: hashes[FIX - 1], cause: hashes[CAUSE - 1] };
}

export const TOY_THREADS = Object.entries(REPORTED_AT).map(([word, commit], index) => {
  const script = `(declare-const ${word} Int)\n(assert (> ${word} 1))\n(check-sat)\n`;
  const issue = {
    number: index + 1,
    title: `Crash with ${word}`,
    body: `\`\`\`\n$ cat a.smt2\n${script}$ toy a.smt2\nSegmentation fault\n\`\`\`\n`,
    html_url: `https://github.com/example/toy/issues/${index + 1}`,
    state: "open",
    user: { login: "reporter" },
    created_at: dayOf(commit).toISOString().replace("T00:00:00.000", "T12:00:00"),
  };
  return { issue, events: [] };
});
