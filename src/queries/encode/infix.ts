// Turns an infix constraint, such as `1 <= x + 2*y <= 9`, into a term.
import jsep from "jsep";
import { symbol, type SExpr } from "../../smtlib/sexpr.js";
import { numeralsIn, type Sort } from "../../smtlib/theories/theory.js";
import { didYouMean, nearestName } from "../../support/spelling.js";

// From the loosest to the tightest. Unlike in C, all comparisons bind alike, and looser than the bit operators.
const LEVELS = [
  "=> implies",
  "or || xor",
  "and &&",
  "= == != < <= > >=",
  "|",
  "^",
  "&",
  "<< >>",
  "+ -",
  "* / % div mod",
];
jsep.removeAllBinaryOps();
for (const [level, operators] of LEVELS.entries())
  for (const operator of operators.split(" ")) jsep.addBinaryOp(operator, level + 1, level === 0);
jsep.addUnaryOp("not");

const CONNECTIVES: Record<string, string> = {
  "=>": "=>",
  implies: "=>",
  or: "or",
  "||": "or",
  xor: "xor",
  and: "and",
  "&&": "and",
};
const ON_NUMBERS: Record<string, string> = { "%": "mod", "==": "=", "!=": "distinct" };
const ON_BITS: Record<string, string> = {
  ...{ "+": "bvadd", "-": "bvsub", "*": "bvmul", "/": "bvudiv", div: "bvudiv", "%": "bvurem", mod: "bvurem" },
  ...{ "&": "bvand", "|": "bvor", "^": "bvxor", "<<": "bvshl", ">>": "bvlshr" },
  ...{ "<": "bvult", "<=": "bvule", ">": "bvugt", ">=": "bvuge", "=": "=", "==": "=", "!=": "distinct" },
};

export interface Typed {
  term: SExpr;
  sort: Sort;
}

const isComparison = (operator: string): boolean => /^(?:[<>=!]=|[<>=])$/.test(operator);
const isBits = (sort: Sort): boolean => sort.startsWith("(_ BitVec");

function converted({ term, sort }: Typed, target: Sort): SExpr {
  if (sort === target) return term;
  const isNegative = term[0] === "-" && term.length === 2;
  const digits = [isNegative ? term[1] : term].find((part) => typeof part === "string" && /^\d+$/.test(part));
  if (sort === "Int" && target === "Real")
    return digits ? (isNegative ? ["-", `${String(digits)}.0`] : `${String(digits)}.0`) : ["to_real", term];
  const [width = 0] = numeralsIn(target);
  if (!digits || !isBits(target)) throw new Error(`a value of sort ${sort} stands where ${target} is needed`);
  if (BigInt(String(digits)) >> BigInt(width) > 0n) throw new Error(`${String(digits)} does not fit in ${width} bits`);
  return ["_", `bv${BigInt.asUintN(width, BigInt(`${isNegative ? "-" : ""}${String(digits)}`))}`, String(width)];
}

/** The operands in their common sort: integers give way to any other. */
function unified(operands: readonly Typed[], least: Sort = "Int"): { terms: SExpr[]; sort: Sort } {
  const sort = operands.find((operand) => operand.sort !== "Int")?.sort ?? least;
  return { terms: operands.map((operand) => converted(operand, sort)), sort };
}

function applied(operator: string, operands: readonly Typed[]): Typed {
  const connective = CONNECTIVES[operator];
  if (connective) return { term: [connective, ...operands.map((operand) => converted(operand, "Bool"))], sort: "Bool" };
  const { terms, sort } = unified(operands, operator === "/" ? "Real" : "Int");
  if (!isBits(sort) && /^(?:[&|^]|<<|>>)$/.test(operator)) throw new Error(`${operator} works on bit-vectors only`);
  return {
    term: [(isBits(sort) ? ON_BITS : ON_NUMBERS)[operator] ?? operator, ...terms],
    sort: isComparison(operator) ? "Bool" : sort,
  };
}

function call(name: string, args: readonly Typed[]): Typed {
  const [first] = args;
  if (name === "distinct" && args.length > 1) return { term: ["distinct", ...unified(args).terms], sort: "Bool" };
  if (name === "abs" && first && args.length === 1) return call("max", [first, unary("-", first)]);
  if ((name === "min" || name === "max") && first) {
    return args
      .slice(1)
      .reduce((best, next) => chosen(applied(name === "min" ? "<=" : ">=", [best, next]), best, next), first);
  }
  throw new Error(`there is no function ${name} of ${args.length} arguments; there are distinct, abs, min and max`);
}

function chosen(condition: Typed, ...branches: Typed[]): Typed {
  const { terms, sort } = unified(branches);
  return { term: ["ite", converted(condition, "Bool"), ...terms], sort };
}

function unary(operator: string, operand: Typed): Typed {
  if (operator === "+") return operand;
  if (operator === "!" || operator === "not") return { term: ["not", converted(operand, "Bool")], sort: "Bool" };
  return {
    term: [isBits(operand.sort) ? (operator === "~" ? "bvnot" : "bvneg") : operator, operand.term],
    sort: operand.sort,
  };
}

function literal({ value, raw }: jsep.Literal): Typed {
  if (typeof value === "boolean") return { term: raw, sort: "Bool" };
  if (/^\d+$/.test(raw)) return { term: String(BigInt(raw)), sort: "Int" };
  if (/^\d+\.\d+$/.test(raw)) return { term: raw, sort: "Real" };
  throw new Error(`${raw} is not a plain number`);
}

class Translator {
  constructor(private readonly sorts: ReadonlyMap<string, Sort>) {}

  translate(expression: jsep.Expression): Typed {
    const node = expression as jsep.CoreExpression;
    switch (node.type) {
      case "Literal":
        return literal(node);
      case "Identifier": {
        const sort = this.sorts.get(node.name);
        if (sort) return { term: symbol(node.name), sort };
        throw new Error(
          `${node.name} is not among the variables${didYouMean(nearestName(node.name, this.sorts.keys()))}`,
        );
      }
      case "UnaryExpression":
        return unary(node.operator, this.translate(node.argument));
      case "BinaryExpression":
        return this.binary(node);
      case "ConditionalExpression":
        return chosen(this.translate(node.test), this.translate(node.consequent), this.translate(node.alternate));
      case "CallExpression":
        return call(
          (node.callee as jsep.Identifier).name,
          node.arguments.map((argument) => this.translate(argument)),
        );
      default:
        throw new Error("it is not one expression; free prose is not read");
    }
  }

  private binary({ operator, left, right }: jsep.BinaryExpression): Typed {
    const before = left as jsep.CoreExpression;
    const after = this.translate(right);
    if (
      before.type === "UnaryExpression" &&
      before.operator === "not" &&
      !CONNECTIVES[operator] &&
      after.sort !== "Bool"
    ) {
      throw new Error("put what `not` applies to in parentheses");
    }
    // `a < b < c` is a chain, and `(a < b) == p` is not.
    const isChain =
      isComparison(operator) &&
      before.type === "BinaryExpression" &&
      isComparison(before.operator) &&
      after.sort !== "Bool";
    if (!isChain) return applied(operator, [this.translate(left), after]);
    return applied("and", [this.translate(left), applied(operator, [this.translate(before.right), after])]);
  }
}

/** Throws an Error that says what is wrong with the text. */
export function fromInfix(text: string, sorts: ReadonlyMap<string, Sort>): Typed {
  return new Translator(sorts).translate(jsep(text));
}
