// A small solver for guidance to explore. It answers `unknown`, and each of its rooms is a function with one condition
// inside another. A crash can be put behind the last.
const ROOMS = {
  shifts: ["bvshl", "bvsrem", "bvxnor", "bvashr", "bvneg", "bvsmod"],
  masks: ["bvnand", "bvsub", "bvor", "bvudiv", "bvnot"],
  slices: ["bvlshr", "bvsdiv", "bvand", "bvadd", "bvsmod"],
  products: ["bvmul", "bvxor", "bvurem", "bvnor", "bvadd"],
};
// A long script holds most operators by chance.
const LONGEST = 600;

const MAIN = String.raw`
int main(int count, char **words) {
  static char text[1 << 20], line[1 << 18];
  FILE *input = count > 1 && words[count - 1][0] != '-' ? fopen(words[count - 1], "r") : stdin;
  while (input && fgets(line, sizeof line, input)) {
    if (!strncmp(line, "(reset)", 7)) *text = 0;
    if (!strncmp(line, "(assert", 7) && strlen(text) + strlen(line) < sizeof text) strcat(text, line);
    if (strstr(line, "(check-sat") || strstr(line, "(query")) explore(text), puts(*text ? "unknown" : "sat");
    if (!strncmp(line, "(echo ", 6)) printf("%.*s\n", (int)strlen(line) - 8, line + 6);
    fflush(stdout);
  }
  return 0;
}
`;

/** The project's files. `crashesIn` names a room. */
export function mazeFiles({ crashesIn, more = "" } = {}) {
  const rooms = Object.entries(ROOMS).map(([name, words]) => {
    const conditions = words.map((word, depth) => `${"  ".repeat(depth + 1)}if (strstr(text, "${word}"))\n`);
    const last = name === crashesIn ? "*(volatile int *)0 = 0" : "depth++";
    return `static void ${name}(const char *text) {\n${conditions.join("")}${"  ".repeat(words.length + 1)}${last};\n}\n`;
  });
  const calls = Object.entries(ROOMS).map(
    ([name, [door]]) => `  if (strlen(text) < ${LONGEST} && strstr(text, "${door}")) ${name}(text);\n`,
  );
  return {
    "maze.c": `#include <string.h>\nint depth;\n${rooms.join("")}${more}void explore(const char *text) {\n${calls.join("")}}\n`,
    "main.c": `#include <stdio.h>\n#include <string.h>\nvoid explore(const char *);${MAIN}`,
    "CMakeLists.txt": "cmake_minimum_required(VERSION 3.16)\nproject(maze C)\nadd_executable(maze main.c maze.c)\n",
    ".github/solverbot.yml": "extend: { programs: [maze], build: { solver: maze } }\n",
  };
}
