// Decides whether a stranger's script and options may be run. Only what is on an allow-list passes.
import { words, type Dialect } from "../config/dialect.js";
import { statusIn } from "../smtlib/commands.js";
import { headOf, isList, subexpressions, symbolName, type SExpr } from "../smtlib/sexpr.js";

const STANDARD_COMMANDS = words(`
  assert check-sat check-sat-assuming declare-const declare-datatype declare-datatypes declare-fun declare-sort
  declare-sort-parameter define-const define-fun define-fun-rec define-funs-rec define-sort echo exit get-assertions
  get-assignment get-info get-model get-option get-proof get-unsat-assumptions get-unsat-core get-value pop push reset
  reset-assertions set-info set-logic set-option`);
const STANDARD_OPTIONS = words(`
  global-declarations global-decls interactive-mode print-success print-warning produce-assertions produce-assignments
  produce-models produce-proofs produce-unsat-assumptions produce-unsat-cores random-seed reproducible-resource-limit
  verbosity expand-definitions int-real-coercions numeral-as-real error-behavior`);
const ATTRIBUTES = words(
  "named pattern no-pattern qid skolemid weight id dweight lblpos lblneg fun-def pool inst-level quant-inst-max-level",
);

// These only word the refusal: a name that is on no list is kept out whether or not it matches.
const TOUCHES_FILES =
  /file|channel|trace|dump|prefix|oracle|partition|print_(?:aig|json)|(?:^|[._])(?:log|out|err|in|tr|dbg)(?:$|[._:])/;
const FILE_COMMANDS = /(?:include|get-proof-graph|declare-oracle-fun)$/;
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

function unlisted(what: string, name: string): Objection {
  const isDangerous = TOUCHES_FILES.test(normal(name));
  const why = isDangerous ? "can read or write files" : "is not on the allow-list; it may have been removed";
  return { isDangerous, reason: `the ${what} \`${name.slice(0, 80)}\` ${why}` };
}

export class Screen {
  private readonly commands: Set<string>;
  private readonly options: Set<string>;
  private readonly keywords: Set<string>;

  /** `alsoAllowed` are options that the repository's maintainers vouch for. */
  constructor(
    private readonly safety: Dialect["safety"],
    alsoAllowed: readonly string[] = [],
  ) {
    this.commands = new Set([...STANDARD_COMMANDS, ...safety.commands]);
    this.options = new Set([...STANDARD_OPTIONS, ...safety.options(), ...alsoAllowed].map(normal));
    this.keywords = new Set([...this.options, ...[...ATTRIBUTES, ...(safety.parameters?.() ?? [])].map(normal)]);
  }

  /** What passes is also stripped of `echo`, which could forge an answer, and of `:status`, on which solvers abort. */
  check(script: readonly SExpr[], reported: readonly string[]): Screened {
    const args = reported
      .filter((argument) => !this.safety.needless?.test(argument))
      .map((argument) => this.argument(argument));
    const objections = [...args, ...script.map((command) => this.command(command))].filter(
      (item) => typeof item === "object" && item !== null,
    );
    const objection = objections.find(({ isDangerous }) => isDangerous) ?? objections[0];
    if (objection) return objection;
    return {
      commands: script.filter((command) => headOf(command) !== "echo" && statusIn(command) === undefined),
      options: args.filter((argument) => typeof argument === "string"),
    };
  }

  private argument(argument: string): string | Objection {
    if (this.safety.flags?.test(argument)) return argument;
    const form = this.safety.style === "long" ? /^--(no-)?([\w-]+)(=.*)?$/s : /^()(\w[\w.-]*)(=.*)$/s;
    const [, negation = "", written, value = ""] = form.exec(argument) ?? [];
    if (!written) return unlisted("argument", argument);
    const name = this.options.has(normal(written)) ? written : this.completed(written);
    if (!name) return unlisted("option", written);
    if (/[^ -~]/.test(value) || value.length > 1000)
      return { isDangerous: true, reason: `the value of \`${name}\` is not plain text` };
    return this.keywordsIn(value) ?? `${this.safety.style === "long" ? "--" : ""}${negation}${name}${value}`;
  }

  /** A shortened long option is passed on in full, so that the solver cannot complete it to something else. */
  private completed(written: string): string | undefined {
    if (this.safety.style !== "long" || TOUCHES_FILES.test(normal(written))) return undefined;
    const completions = [...this.options].filter((name) => name.startsWith(normal(written)));
    const [shortest, next] = completions.sort((a, b) => a.length - b.length);
    return shortest?.length === next?.length ? undefined : shortest?.replaceAll("_", "-");
  }

  /** An option's value can be a tactic with parameters of its own. */
  private keywordsIn(value: string): Objection | null {
    const keyword = value.match(KEYWORD)?.find((name) => !this.keywords.has(normal(name)));
    return keyword ? unlisted("parameter", keyword) : null;
  }

  private command(command: SExpr): Objection | null {
    const name = headOf(command);
    if (name === undefined) return { isDangerous: false, reason: "the script holds text that is not a command" };
    const isInformation = ["set-info", "get-info", "get-option"].includes(name);
    let unknown = this.commands.has(name) ? null : unlisted("command", name);
    // Every list is checked, because after an error z3 can take an inner one for a command.
    for (const expr of subexpressions(command)) {
      const objection = isList(expr) ? this.list(expr) : this.atom(expr, isInformation && command.includes(expr));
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
    if (!this.options.has(normal(name))) return unlisted("option", name);
    return this.keywordsIn(values.filter((value) => typeof value === "string").join(" "));
  }

  private atom(atom: string, isInformation: boolean): Objection | null {
    if (atom.startsWith(":") && !isInformation && !this.keywords.has(normal(atom))) return unlisted("parameter", atom);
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
