// What solverbot knows about one solver's repository. It is plain data, so that a config file can extend it.
import { z } from "zod";

function compiles(source: string): boolean {
  try {
    new RegExp(source);
    return true;
  } catch {
    return false;
  }
}

const text = z.string().min(1);
const texts = z.array(text);
const patterns = z.array(text.refine(compiles, "this is not a regular expression"));

const componentSchema = z.strictObject({
  name: text.describe("What maintainers call this part of the solver."),
  paths: texts.describe("How its files' paths begin, from the repository's root. The longest match decides."),
  keywords: texts
    .default([])
    .describe('Words, SMT-LIB operators, logics, options and tactics that point at it. A final "." marks a prefix.'),
  binding: text.optional().describe("The language, if it is a language binding."),
});

const bystanderSchema = z.strictObject({
  name: text.describe('What kind of code it is, such as "a container".'),
  paths: texts.default([]).describe("How its files' paths begin, from any folder on."),
  functions: patterns.default([]).describe("Regular expressions that match how its functions' qualified names begin."),
  checksResults: z.boolean().optional().describe("It checks a finished result, so its callers tell nothing either."),
  handlesSignals: z.boolean().optional().describe("It runs on a signal, so what it calls tells nothing either."),
});

const buildSchema = z.strictObject({
  skip: z.boolean().describe("The repository has no solver to build, so its issues are only read."),
  packages: z
    .array(
      z
        .string()
        .regex(/^[a-z0-9][a-z0-9+.-]*[a-z0-9+]$/i, "expected the name of a Debian package")
        .toLowerCase(),
    )
    .describe("More Ubuntu packages that the build needs. The workflows install them."),
  submodules: z.boolean().describe("Whether the workflows check out the submodules. Default: true."),
  cmakeArguments: texts.describe("More arguments for CMake's configure step."),
  testCmakeArguments: texts.describe("Yet more, for a build whose tests are run."),
  configureArguments: texts.describe("More arguments for a configure script, or for `meson setup`."),
  commands: texts.describe(
    "For another build system: shell commands, run in the source with CC, CXX, BUILD_DIR and JOBS set. They replace the build system that is detected.",
  ),
  solver: text.describe("The solver's program, from the build folder. Default: it is looked for."),
  releaseType: text.describe("CMake's build type for an optimised build. Default: Release."),
  solverTargets: texts.describe("The CMake or Make targets that make the solver."),
  testTargets: texts.describe("The CMake or Make targets that make the tests, if the default target does not."),
  unity: z
    .boolean()
    .describe("Compile an old revision's files in groups, as a CMake unity build. Files that clash are set apart."),
  unused: texts.describe(
    "How the paths begin that the solver is not made from. Bisection passes over a commit that changes only these.",
  ),
  releaseAssets: patterns.describe(
    "Regular expressions for the name of a release's Linux asset that holds the solver, best first.",
  ),
  bindings: z
    .strictObject({ cmakeArguments: texts, solverTargets: texts, paths: texts })
    .describe("What `reproducers.python` adds to a build, and which of the `unused` paths it then uses."),
  msanLibrary: text.describe("The install prefix of a libc++ that was built with MemorySanitizer."),
});

const regressionSchema = z.strictObject({
  path: z.string().includes("{issue}").describe("Where `regress` writes a test, with {issue} for the issue's number."),
  repository: text.describe("OWNER/NAME, if the tests have a repository of their own."),
  expectedSuffix: text.describe("The expected output is a file beside the test, with this ending."),
  expectedPrefix: text.describe(
    "Or each of its lines is a comment that begins so. With neither, each check gets a `:status`.",
  ),
  optionsPrefix: text.describe("The options are a comment that begins so. Default: `set-option` commands."),
  list: text.describe("A file that lists the tests, one a line, by their paths from its folder."),
});

const testsSchema = z.strictObject({
  commands: texts.describe("Shell commands, each one test, run in the source with BUILD_DIR set. They replace CTest."),
  suite: z
    .strictObject({
      program: text.describe("From the build folder. It runs the one test that it is given by name."),
      listArguments: texts.describe("The arguments on which it lists its tests."),
      namePattern: z
        .string()
        .refine(compiles, "this is not a regular expression")
        .describe("Matches a line of that list. The first group is the name."),
    })
    .describe("One program that holds many tests. It replaces CTest."),
  inputs: text.describe("A folder of .smt2 or .cnf files, from the source, on each of which the solver is run."),
  regression: regressionSchema.partial().describe("The form of a regression test."),
  seeds: texts.describe(
    "Folders of regression inputs, from the source. The fuzzer starts from the first that is there.",
  ),
  skip: patterns.describe("Regular expressions for the names of tests to leave out."),
  timeoutSeconds: z.number().positive().describe("Each test's time limit, unless --timeout gives one. Default: 300."),
  sanitizerOptions: texts.describe("More run-time options for the sanitizers, such as handle_segv=2."),
  suppressions: z
    .strictObject({ asan: z.string(), lsan: z.string(), ubsan: z.string() })
    .partial()
    .describe("The repository's suppression files, from the source."),
});

const commitsSchema = z.strictObject({
  bots: patterns.describe("Regular expressions for authors whose messages are not read, in any letter case."),
  imports: patterns.describe("The same for subjects of commits that list another project's changes."),
  footers: texts.describe("How a line begins from which on a message is not its author's."),
});

export const profileSchema = z.strictObject({
  name: text.describe("The name given to --profile."),
  markers: texts.describe("Files of which any one identifies a checkout."),
  repositories: texts.describe("OWNER/NAME of the repository, its former names and its sister repositories."),
  renames: z
    .array(z.strictObject({ from: text, to: text }))
    .describe("Former names of repositories, so that old links to their issues are understood."),
  programs: texts.describe("The names of the solver's binaries."),
  components: z.array(componentSchema).describe("The parts of the source tree."),
  bystanders: z.array(bystanderSchema).describe("Code in which a bug is noticed but does not lie."),
  unblamed: z
    .array(bystanderSchema)
    .describe("More such code, which is never shown as the place of a bug, but still tells two failures apart."),
  entryPoints: texts.describe(
    "How the paths of the API and the command line begin. A script's bug is not sought there.",
  ),
  versionPatterns: patterns.describe(
    "Regular expressions for the solver's version in a report, in any letter case. A report that matches one is not asked for its version.",
  ),
  namespaces: texts.describe("Outer namespaces that signatures leave out, because versions differ in them."),
  commits: commitsSchema.partial().describe("What to leave unread in its commit messages."),
  build: buildSchema.partial().describe("How to build it."),
  tests: testsSchema.partial().describe("How to test it."),
});

export type Profile = z.infer<typeof profileSchema>;
export type Bystander = Profile["bystanders"][number];
export type Component = Profile["components"][number];
