// `${{ }}` and `if:`, on GitHub's own evaluator. A scope is `{ contexts, functions }`, in plain values.
import { data, Evaluator, Lexer, Parser } from "@actions/expressions";
import { truthy } from "@actions/expressions/result";

const EXPRESSION = /\$\{\{((?:'[^']*'|[^'])*?)\}\}/g;
const STATUS_CALL = /\b(always|success|failure|cancelled)\s*\(/i;

const toData = (value) => JSON.parse(JSON.stringify(value), data.reviver);
const toPlain = (value) => JSON.parse(JSON.stringify(value, data.replacer));

function evaluate(source, { contexts, functions = {} }) {
  const definitions = Object.entries(functions).map(([name, call]) => ({
    name,
    minArgs: 0,
    maxArgs: 255,
    call: (...args) => toData(call(...args.map(toPlain))),
  }));
  const tree = new Parser(new Lexer(source).lex().tokens, Object.keys(contexts), definitions).parse();
  const byName = new Map(definitions.map((definition) => [definition.name.toLowerCase(), definition]));
  const named = Object.entries(contexts).filter(([name]) => source.toLowerCase().includes(name));
  return new Evaluator(tree, toData(Object.fromEntries(named)), byName).evaluate();
}

function soleExpression(text) {
  const [first] = text.matchAll(EXPRESSION);
  return first?.[0] === text.trim() ? first[1] : undefined;
}

export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object ?? {}).map(([key, value]) => [key, change(value, key)]));

export const expandText = (value, scope) =>
  String(value ?? "").replace(EXPRESSION, (_, source) => evaluate(source, scope).coerceString());

export const expandTexts = (object, scope) => mapValues(object, (value) => expandText(value, scope));

/** A string that is one whole expression keeps the type of its value. */
export function expandValue(value, scope) {
  if (Array.isArray(value)) return value.map((item) => expandValue(item, scope));
  if (value && typeof value === "object") return mapValues(value, (item) => expandValue(item, scope));
  if (typeof value !== "string") return value;
  const source = soleExpression(value);
  return source === undefined ? expandText(value, scope) : toPlain(evaluate(source, scope));
}

/** `status` has the booleans `success`, `failure` and `cancelled`. */
export function holds(condition, scope, status) {
  if (condition === undefined) return status.success;
  const text = String(condition);
  const source = soleExpression(text) ?? text;
  const functions = { ...scope.functions, always: () => true, ...mapValues(status, (value) => () => value) };
  const namesStatus = STATUS_CALL.test(source.replace(/'[^']*'/g, ""));
  return truthy(evaluate(namesStatus ? source : `success() && (${source})`, { ...scope, functions }));
}
