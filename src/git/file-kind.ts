export type FileKind = "code" | "test" | "example" | "vendored" | "build" | "document";

const CODE =
  /\.(?:[ch](?:c|h|pp|xx|\+\+)?|inl?c?|[it]pp|tcc|cu|mm?|s|asm|py[ixg]?|pxd|java|kt|scala|cs|fs|go|rs|jl|l?hs|hsc|ml[ily]?|[cm]?[jt]sx?|rb|php|pl|lua|swift|zig|lean|dfy|sage|[gly]|g4|ui|qml|vue|proto)(?:\.in)?$/i;
const BUILD =
  /(?:\.(?:cmake|ac|am|m4|mk|include|gradle|bazel|bzl|toml|ya?ml|cfg|sh|bat|ps1|cabal|csproj|opam|pro)|(?:^|\/)(?:CMakeLists\.txt|Makefile|Dockerfile|meson\.build|dune|pom\.xml|package\.json))(?:\.in)?$/i;
const DOCUMENT = /\.(?:md|rst|adoc)$/i;
const VENDORED = /(?:^|\/)(?:_?vendor(?:ed)?|third[-_]?party|3rdparty|extern(?:als?)?|node_modules)\/|\.min\.js$/i;
// Qt keeps its translations in files that end in .ts.
const TRANSLATION = /(?:^|\/)(?:locales?|translations?|i18n|l10n)\/.*\.(?:ts|js)$/i;
const TEST = /(?:^|\/)(?:(?:unit_?)?tests?|regress(?:ions?)?|__tests__)[/_.]|[_.-](?:tests?|spec)\.\w+$/i;
const EXAMPLE = /(?:^|\/)(?:examples?|samples?|demos?|docs?|tutorials?|bench(?:marks?)?)[/_.]/i;
const PROSE =
  /\.(?:md|rst|adoc|png|svg|jpg|gif|pdf)$|^docs?\/.*\.(?:txt|html?|css|tex|bib)$|^\.(?:solverbot\/|github\/(?!solverbot))|(?:^|\/)(?:(?:LICEN[CS]E(?:-[\w.]+)?|README|NEWS|AUTHORS)(?:\.txt)?|\.gitignore)$/i;

const C_SOURCE = /\.(?:c|cc|cpp|cxx|c\+\+)$/i;
const C_HEADER = /\.(?:h|hh|hpp|hxx|h\+\+|inc|inl|ipp|tcc|tpp)$/i;

/** A C or C++ file that is compiled on its own. */
export const isCSource = (path: string): boolean => C_SOURCE.test(path);
export const isCHeader = (path: string): boolean => C_HEADER.test(path);
export const isCFile = (path: string): boolean => isCSource(path) || isCHeader(path);

/** No build is likely to read it. Code and build files count wherever they lie and whatever they are called. */
export function isProse(path: string): boolean {
  return PROSE.test(path) && !isCFile(path) && !path.endsWith("CMakeLists.txt");
}

/** Null for a file in which no fix is looked for, such as data or an image. */
export function kindOf(path: string): FileKind | null {
  if (DOCUMENT.test(path)) return "document";
  if (BUILD.test(path)) return "build";
  if (!CODE.test(path) || TRANSLATION.test(path)) return null;
  if (VENDORED.test(path)) return "vendored";
  if (TEST.test(path)) return "test";
  return EXAMPLE.test(path) ? "example" : "code";
}
