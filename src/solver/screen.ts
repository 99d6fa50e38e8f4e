// Decides whether a stranger's script and options may be run. Only what is on an allow-list passes.
import { words, type Dialect } from "../config/dialect.js";
import { statusIn } from "../smtlib/commands.js";
import { headOf, isList, subexpressions, symbolName, type SExpr } from "../smtlib/sexpr.js";

const STANDARD_COMMANDS = words(`
  assert check-sat check-sat-assuming declare-const declare-datatype declare-datatypes declare-fun declare-sort
  declare-sort-parameter define-const define-fun define-fun-rec define-funs-rec define-sort echo exit get-assertions
  get-assignment get-info get-model get-option get-proof get-unsat-assumptions get-unsat-core get-value pop push reset
  reset-assertions set-info set-logic set-option
  assume check-synth check-synth-next constraint declare-primed-var declare-var inv-constraint set-feature synth-fun
  synth-inv`);
const STANDARD_OPTIONS = words(`
  global-declarations global-decls interactive-mode print-success print-warning produce-assertions produce-assignments
  produce-models produce-proofs produce-unsat-assumptions produce-unsat-cores random-seed reproducible-resource-limit
  verbosity expand-definitions int-real-coercions numeral-as-real error-behavior`);
const ATTRIBUTES = words(
  "named pattern no-pattern qid skolemid weight id dweight lblpos lblneg fun-def pool inst-level quant-inst-max-level",
);

// A name that is on no list is kept out whether or not it matches these, except as a switch inside the sandbox.
const NAMES_FILE =
  /file|channel|prefix|oracle|partition|print_(?:aig|json)|_log$|(?:^|[._])(?:log|out|err|in|tr|dbg)(?:$|[._:])/;
const WRITES_OWN_FILE = /trace|dump/;
const SWITCH = /^(?:|true|false|-?\d{1,12}(?:\.\d{1,12})?)$/i;
// A solver may end a token that begins with a digit or a sign where we do not.
const FILE_COMMANDS = /^(?:[^a-z].*)?(?:include|get-proof-graph|declare-oracle-fun)$/s;
const STANDARD_STREAM = /^(?:(?:regular|diagnostic)_output_channel "std(?:out|err)"|in "stdin")$/;
const KEYWORD = /:[^\s()|":#;]+/g;

export interface Objection {
  /** True if it would reach outside the solver; false if we merely do not know it. */
  isDangerous: boolean;
  reason: string;
}

export type Screened = { commands: SExpr[]; options: string[] } | Objection;

/** z3 ignores case and takes `-` for `_`. */
function normal(name: string): string {
  return symbolName(name).replace(/^:/, "").toLowerCase().replaceAll("-", "_");
}

const touchesFiles = (name: string): boolean => NAMES_FILE.test(normal(name)) || WRITES_OWN_FILE.test(normal(name));

function unlisted(what: string, name: string): Objection {
  const isDangerous = touchesFiles(name);
  const why = isDangerous ? "can read or write files" : "is not on the allow-list; it may have been removed";
  return { isDangerous, reason: `the ${what} \`${name.slice(0, 80)}\` ${why}` };
}

export class Screen {
  private readonly commands: Set<string>;
  private readonly options: Set<string>;
  /** Null if any will do. */
  private readonly keywords: Set<string> | null;

  /** `alsoAllowed` are options that the repository's maintainers vouch for. `filesAreHeld`: see `sealed`. */
  constructor(
    private readonly safety: Dialect["safety"],
    private readonly alsoAllowed: readonly string[] = [],
    private readonly filesAreHeld = false,
  ) {
    this.commands = new Set([...STANDARD_COMMANDS, ...safety.commands]);
    this.options = new Set([...STANDARD_OPTIONS, ...safety.options(), ...alsoAllowed].map(normal));
    const parameters = safety.parameters === "inert" ? null : [...ATTRIBUTES, ...(safety.parameters?.() ?? [])];
    this.keywords = parameters && new Set([...this.options, ...parameters.map(normal)]);
  }

  /**
   * The list for a run whose files the sandbox holds. It also passes any switch or number, such as `:trace`: that
   * names no file, so at worst the solver writes one of its own choosing.
   */
  sealed(): Screen {
    return new Screen(this.safety, this.alsoAllowed, true);
  }

  /** What passes is also stripped of `echo`, which could forge an answer, and of `:status`, on which solvers abort. */
  check(script: readonly SExpr[], reported: readonly string[]): Screened {
    const args = this.spelledOut(reported)
      .filter((argument) => !this.safety.needless?.test(argument))
      .map((argument) => this.argument(argument));
    const commands = script.filter((command) => !this.isNeedless(command));
    const objections = [...args, ...commands.map((command) => this.command(command))].filter(
      (item) => typeof item === "object" && item !== null,
    );
    const objection = objections.find(({ isDangerous }) => isDangerous) ?? objections[0];
    if (objection) return objection;
    return {
      commands: commands.filter((command) => headOf(command) !== "echo" && statusIn(command) === undefined),
      options: args.filter((argument) => typeof argument === "string"),
    };
  }

  private spelledOut(args: readonly string[]): string[] {
    const longFor = (at: number): string | undefined => {
      const [short = "", value = "-"] = args.slice(at, at + 2);
      return at >= 0 && short.startsWith("-") && !value.startsWith("-") ? this.safety.short?.[short] : undefined;
    };
    return args.flatMap((word, at) => (longFor(at) ? [] : longFor(at - 1) ? `${longFor(at - 1) ?? ""}=${word}` : word));
  }

  /** It says only what we settle ourselves: the language, or which standard stream is which. */
  private isNeedless(command: SExpr): boolean {
    const [head, name, value, ...more] = isList(command) ? command : [];
    if (head !== "set-option" || typeof name !== "string" || typeof value !== "string" || more.length > 0) return false;
    const asArgument = `--${name.slice(1)}=${value}`;
    return STANDARD_STREAM.test(`${normal(name)} ${value}`) || (this.safety.needless?.test(asArgument) ?? false);
  }

  private isHeld(name: string, value: string): boolean {
    // On a command line, `--trace=TAG` only chooses what is printed.
    const isTag = name === "trace" && /^[\w:*-]{1,80}$/.test(value) && this.safety.style === "long";
    return this.filesAreHeld && (SWITCH.test(value) || isTag) && !NAMES_FILE.test(normal(name));
  }

  private argument(argument: string): string | Objection {
    if (this.safety.flags?.test(argument)) return argument;
    const form = this.safety.style === "long" ? /^--(no-)?([\w-]+)(=.*)?$/s : /^()(\w[\w.-]*)(=.*)$/s;
    const [, negation = "", written, value = ""] = form.exec(argument) ?? [];
    if (!written) return unlisted("argument", argument);
    const listed = this.options.has(normal(written)) ? written : this.completed(written);
    const name = listed ?? (this.isHeld(written, value.slice(1)) ? written : undefined);
    if (!name) return unlisted("option", written);
    if (/[^ -~]/.test(value) || value.length > 1000)
      return { isDangerous: true, reason: `the value of \`${name}\` is not plain text` };
    return this.keywordsIn(value) ?? `${this.safety.style === "long" ? "--" : ""}${negation}${name}${value}`;
  }

  /** A shortened long option is passed on in full, so that the solver cannot complete it to something else. */
  private completed(written: string): string | undefined {
    if (this.safety.style !== "long" || touchesFiles(written)) return undefined;
    const completions = [...this.options].filter((name) => name.startsWith(normal(written)));
    const [shortest, next] = completions.sort((a, b) => a.length - b.length);
    return shortest?.length === next?.length ? undefined : shortest?.replaceAll("_", "-");
  }

  /** An option's value can be a tactic with parameters of its own. */
  private keywordsIn(value: string): Objection | null {
    const keyword = value.match(KEYWORD)?.find((name) => this.keywords?.has(normal(name)) === false);
    return keyword ? unlisted("parameter", keyword) : null;
  }

  private command(command: SExpr): Objection | null {
    const name = headOf(command);
    if (name === undefined) return { isDangerous: false, reason: "the script holds text that is not a command" };
    const isInformation = ["set-info", "get-info", "get-option"].includes(name);
    let unknown = this.commands.has(name) ? null : unlisted("command", name);
    // Every list is checked, because after an error z3 can take an inner one for a command.
    for (const expr of subexpressions(command)) {
      const isInert = isInformation ? command.includes(expr as string) : name === "set-option" && command[1] === expr;
      const objection = isList(expr) ? this.list(expr) : this.atom(expr, isInert);
      if (objection?.isDangerous) return objection;
      unknown ??= objection;
    }
    return unknown;
  }

  private list(list: readonly SExpr[]): Objection | null {
    const head = headOf(list) ?? "";
    if (FILE_COMMANDS.test(head.toLowerCase()))
      return { isDangerous: true, reason: `the command \`${head.slice(-80)}\` can read or write files` };
    if (!head.endsWith("set-option")) return null;
    const [, name, ...values] = list;
    if (typeof name !== "string") return { isDangerous: false, reason: "a `set-option` names no option" };
    const isHeld = values.length === 1 && !isList(values[0]) && this.isHeld(name, String(values[0]));
    if (!this.options.has(normal(name)) && !isHeld) return unlisted("option", name);
    return this.keywordsIn(values.filter((value) => typeof value === "string").join(" "));
  }

  private atom(atom: string, isInert: boolean): Objection | null {
    if (atom.startsWith(":") && !isInert && this.keywords?.has(normal(atom)) === false)
      return unlisted("parameter", atom);
    // Solvers disagree on where such an atom ends, so they could read commands that we did not.
    if (
      atom.includes("\0") ||
      (atom.startsWith("|") && atom.includes("\\|")) ||
      (atom.startsWith("#") && !/^#\w+$/.test(atom))
    ) {
      return { isDangerous: true, reason: "it holds a token that solvers read in different ways" };
    }
    return null;
  }
}
