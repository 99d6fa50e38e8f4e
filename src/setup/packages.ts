// The Ubuntu packages that a checkout's build files ask for.
import { join } from "node:path";
import { AUTOCONF_INPUTS, MAKEFILES } from "../builds/layout.js";
import { contentIfAny } from "../builds/workspace.js";
import { unique } from "../support/collections.js";

const BUILD_FILES = [
  "CMakeLists.txt",
  "meson.build",
  "Makefile.am",
  "makefile.in",
  "Makefile.in",
  ...AUTOCONF_INPUTS,
  ...MAKEFILES,
];

// What solvers mostly use, beyond what the workflows always install. The keys are the names that build files give.
const PACKAGES: [names: string[], packageName: string][] = [
  [["z", "zlib"], "zlib1g-dev"],
  [["bz2", "bzip2"], "libbz2-dev"],
  [["lzma", "liblzma"], "liblzma-dev"],
  [["mpfr"], "libmpfr-dev"],
  [["cln"], "libcln-dev"],
  [["boost"], "libboost-all-dev"],
  [["readline"], "libreadline-dev"],
  [["edit", "libedit", "editline"], "libedit-dev"],
  [["gtest"], "libgtest-dev"],
  [["sqlite3"], "libsqlite3-dev"],
  [["tbb"], "libtbb-dev"],
  [["flex", "lex"], "flex"],
  [["bison", "yacc"], "bison"],
  [["gperf"], "gperf"],
  [["help2man"], "help2man"],
];

const REQUESTS = [
  /\b(?:find_package|dependency|find_library|find_program|AC_CHECK_LIB|AC_CHECK_PROGS?|AC_PATH_PROG)\s*\(\s*["'[]?(\w+)/gi,
  /\bAC_PROG_(LEX|YACC)\b/g,
  /(?<![\w-])-l(\w+)/g,
];

export function packagesAskedFor(source: string): string[] {
  const text = ["", "src"]
    .flatMap((folder) => BUILD_FILES.map((name) => contentIfAny(join(source, folder, name))))
    .join("\n")
    .replace(/^\s*(?:#|dnl\b).*/gm, "");
  const asked = new Set(
    REQUESTS.flatMap((request) => [...text.matchAll(request)].map(([, name = ""]) => name.toLowerCase())),
  );
  return unique(PACKAGES.flatMap(([names, packageName]) => (names.some((name) => asked.has(name)) ? packageName : [])));
}
