// Shrinks a case while it stays the same bug: its options, then its commands, then its terms.
import { isWellFormed, textOf, type Case } from "../../oracle/case.js";
import { isDeclaration } from "../../smtlib/commands.js";
import { printScript } from "../../smtlib/printer.js";
import { headOf, isList, subexpressions, type SExpr } from "../../smtlib/sexpr.js";
import { sitesOf } from "../../smtlib/typing.js";
import { withShortNames, withoutUnused } from "../../smtlib/uses.js";
import { digest } from "../../support/digest.js";
import { tokensOf, withoutNeedless } from "./sequences.js";
import { simplerAt, withDefinitionsInlined, withSimplerCheck } from "./simpler.js";

/** What a reduction lowers. Declarations count for little, so that a large term may give way to a new constant. */
function sizeOf(script: readonly SExpr[]): number {
  let size = 0;
  for (const command of script) {
    for (const expr of subexpressions(command))
      size += isDeclaration(command)
        ? 1
        : isList(expr)
          ? 10
          : /^(?:[01]\b|#[bx]0*1?$|true|false|RNE|"")/.test(expr)
            ? 9
            : 10;
  }
  return size;
}

export class Reducer {
  private readonly rejected = new Set<string>();
  private prunes = true;

  constructor(
    public best: Case,
    private readonly stillFails: (candidate: Case) => Promise<boolean>,
    /** Once true, nothing more is tried. */
    private readonly isOutOfTime: () => boolean = () => false,
  ) {}

  /** Drops the options and tactics that do not matter. It is cheap, and often enough to recognise a known bug. */
  async trimSettings(): Promise<Case> {
    await this.whileAny(withSimplerCheck);
    if (!(await this.attempt({ ...this.best, options: [] }))) {
      await withoutNeedless(this.best.options, (options) => this.attempt({ ...this.best, options }));
    }
    return this.best;
  }

  async reduce(): Promise<Case> {
    if (!isWellFormed(this.best)) {
      await withoutNeedless(textOf(this.best).split(/(?<=\n)/), (lines) =>
        this.attempt({ ...this.best, script: lines.join("") }),
      );
      await withoutNeedless(tokensOf(textOf(this.best)), (tokens) =>
        this.attempt({ ...this.best, script: tokens.join("") }),
      );
      return this.best;
    }
    // Unused declarations go along with every other change, unless the bug needs one.
    this.prunes = withoutUnused(this.script).length === this.script.length || (await this.attemptScript(this.script));
    for (let before = Infinity; sizeOf(this.script) < before;) {
      before = sizeOf(this.script);
      await this.trimSettings();
      await this.dropCommands();
      await this.simplifyTerms();
      await this.whileAny(withDefinitionsInlined);
    }
    await this.attemptScript(this.script.filter((command) => headOf(command) !== "set-logic"));
    await this.attempt({ ...this.best, script: withShortNames(this.script) });
    return this.best;
  }

  private get script(): readonly SExpr[] {
    return isWellFormed(this.best) ? this.best.script : [];
  }

  private async attempt(candidate: Case): Promise<boolean> {
    const identity = digest([textOf(candidate), candidate.options]);
    if (identity === digest([textOf(this.best), this.best.options])) return true;
    if (this.rejected.has(identity) || this.isOutOfTime()) return false;
    if (await this.stillFails(candidate)) {
      this.best = candidate;
      return true;
    }
    this.rejected.add(identity);
    return false;
  }

  private async attemptScript(script: readonly SExpr[]): Promise<boolean> {
    const pruned = this.prunes ? withoutUnused(script) : script;
    const isSmaller =
      sizeOf(pruned) < sizeOf(this.script) ||
      (sizeOf(pruned) === sizeOf(this.script) && printScript(pruned).length < printScript(this.script).length);
    return isSmaller && this.attempt({ ...this.best, script: pruned });
  }

  private async anyOf(candidates: Iterable<readonly SExpr[]>): Promise<boolean> {
    for (const candidate of candidates) if (await this.attemptScript(candidate)) return true;
    return false;
  }

  private async whileAny(candidatesOf: (script: readonly SExpr[]) => Iterable<readonly SExpr[]>): Promise<void> {
    while (await this.anyOf(candidatesOf(this.script)));
  }

  private async dropCommands(): Promise<void> {
    const isScope = (command: SExpr): boolean => headOf(command) === "push" || headOf(command) === "pop";
    const isFixed = (command: SExpr): boolean =>
      headOf(command) === "set-logic" || (this.prunes && isDeclaration(command));
    const dropAmong = async (mayGo: (command: SExpr) => boolean): Promise<void> => {
      const { script } = this;
      const loose = script.flatMap((command, index) => (mayGo(command) ? index : []));
      await withoutNeedless(loose, (rest) => {
        const kept = new Set(rest);
        return this.attemptScript(script.filter((command, index) => !mayGo(command) || kept.has(index)));
      });
    };
    await dropAmong((command) => headOf(command) === "assert");
    await this.attemptScript(this.script.filter((command) => !isScope(command)));
    await dropAmong((command) => headOf(command) !== "assert" && !isFixed(command));
  }

  /** From the top down, so that a large term goes before its parts are looked at. */
  private async simplifyTerms(): Promise<void> {
    let sites = sitesOf(this.script);
    for (let index = 0, site = sites[0]; site && !this.isOutOfTime(); site = sites[index]) {
      if (await this.anyOf(simplerAt(this.script, site, sites))) sites = sitesOf(this.script);
      else index++;
    }
  }
}
