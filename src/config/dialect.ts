// How to talk to one family of solvers. A solver is matched to its dialect by what it calls itself, not by the
// repository's profile, since a reference solver is often of another family. Plain data, and quick to load.

export interface Listing {
  arguments: string[];
  /** Matches a line that has a `name` and perhaps a `description`, or the `module` of the names that follow. */
  line: RegExp;
}

/** What the fuzzer may vary. Each list is of words, under the feature of a script that it bears on, or `any`. */
export interface FuzzMenu {
  /**
   * As `name=value`. None may change what the right answer is. Those under a logic are used in that logic only, and
   * those under `alone` are never combined.
   */
  options: Record<string, string>;
  /** Options without which the solver refuses a feature. */
  needs?: Record<string, string>;
  /** Options and tactics that mostly prepare the way for others, and so are not taken for the cause of a bug. */
  helpers?: string;
  /** The operators and constructs beyond the standard that it may have. The build is asked for each. */
  extensions?: RegExp;
  /** Those of the options and tactics that people often use, as their reports show. */
  common?: string;
  /** An option that ends a check after a short, fixed amount of work, whatever the clock says. */
  workLimit?: string;
  /** How the build lists what it has, so that what is new in it is tried. */
  listings?: Partial<Record<"options" | "tactics" | "simplifiers", Listing>>;
  /** What may change the right answer, or is not known not to. Under these only a crash counts. */
  unvetted?: {
    /** The names of the options that are tried with other values. */
    switches: RegExp;
    /** By feature, the options and tactics that are meant for it. */
    bearsOn?: Record<string, RegExp>;
    /** Options that turn on a whole engine. Those that go together are joined by `+`. */
    modes?: Record<string, string>;
    /** The listed tactics that are not tried. */
    skippedTactics?: RegExp;
    /** By tactic, lists of parameters to choose from, such as those that keep it from searching for ever. */
    parameters?: Record<string, string[]>;
  };
  /** Commands to try before the assertions and after the check. The holes are those of fuzz/strategies/commands.ts. */
  commands?: { before: string; after: string };
  tactics?: {
    /** They rewrite a goal into an equivalent one. */
    steps: Record<string, string>;
    /** They decide a goal, by the logic that they are meant for. */
    finishers: Record<string, string>;
    /** It decides any goal. */
    finisher: string;
  };
}

export type InputLanguage = "smtlib" | "sygus" | "dimacs";

/** Its Python package. Paths are from the folder of a program that was built beside it. */
export interface PythonPackage {
  module: string;
  /** The folder that holds the package. */
  folder: string;
  /** Those that hold the libraries that it loads. */
  libraries: string[];
  /** Names those folders to the package, beside LD_LIBRARY_PATH. */
  libraryVariable?: string;
  /** The imports that people leave out. */
  prelude: string;
  /** An expression for its version. */
  version: string;
}

export interface Dialect {
  name: string;
  /** Matches the program's file name, or its answer to `(get-info :name)`. */
  pattern: RegExp;
  /** Where a build of its repository leaves the program. */
  buildPaths: string[];
  /** Those that it reads, each with the arguments before the path of an input. */
  languages: Partial<Record<InputLanguage, string[]>>;
  bindings?: PythonPackage;
  /** The options that people call by a name of their own, by that name in lower case. */
  modes?: Record<string, string>;
  arguments: {
    /** To read commands from standard input and answer each at once. */
    session: string[];
    /** To allow `push` and a second check. */
    incremental: string[];
    /** To have the solver check each model against the assertions. */
    validateModels: string[];
    /** The same for a synthesised function. */
    validateSolutions?: string[];
  };
  /** How to tell that the build checks its assertions. */
  assertionProbe?: { arguments: string[]; pattern: RegExp };
  /** Words by which it says, as it dies, that a limit and not a bug ended it. */
  signs: { timeout?: RegExp; outOfMemory?: RegExp; invalidModel?: RegExp; assertion?: RegExp; prompt?: RegExp };
  /** Errors that leave the meaning of the script whole. */
  harmlessErrors?: RegExp;
  /** What it can do beyond the standard. */
  features: ("optimisation" | "tactics")[];
  fuzzing: FuzzMenu;
  /** Whether options outlast `reset`. */
  keepsOptions?: boolean;
  /** What `get-option` prints for an option that has no value. Setting it to that would give it one. */
  unsetOption?: string;
  safety: {
    /** Beside the standard's. */
    commands: string[];
    /** In `set-option` and on the command line, with `_` for `-`. */
    options: () => string[];
    /** Keywords of tactics and commands. `inert` if no keyword sets an option, outside `set-option`. */
    parameters?: (() => string[]) | "inert";
    /** How an option is written on the command line: `name=value`, or `--name` and `--name=value`. */
    style: "assignment" | "long";
    /** The long options behind the short ones that take a value. */
    short?: Record<string, string>;
    /** Other arguments that may be passed on. */
    flags?: RegExp;
    /** Arguments that are dropped: they only say how the input arrives, or ask for more output. */
    needless?: RegExp;
  };
}

export function words(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}
