// Validates, prices and executes a query on GitHub's published schema.
import { readFileSync } from "node:fs";
import { buildSchema, executeSync, getOperationAST, getVariableValues, parse, validate } from "graphql";
import { priceOf } from "./cost.js";
import { Refusal } from "./refusals.js";
import { rootView } from "./root-view.js";

// The package does not export this file, and importing it would build a schema that cannot be amended.
const SCHEMA_FILE = new URL("../../../node_modules/@octokit/graphql-schema/schema.graphql", import.meta.url);

let builtSchema;
function gitHubSchema() {
  builtSchema ??= buildSchema(`${readFileSync(SCHEMA_FILE, "utf8")}\nextend enum IssueStateReason { DUPLICATE }`, {
    assumeValid: true,
    assumeValidSDL: true,
    noLocation: true,
  });
  return builtSchema;
}

const checkedQueries = new Map();
function checked(query) {
  if (!checkedQueries.has(query)) {
    try {
      const document = parse(query);
      checkedQueries.set(query, { document, errors: validate(gitHubSchema(), document) });
    } catch (error) {
      return { errors: [error] };
    }
  }
  return checkedQueries.get(query);
}

export function isMutation(query) {
  const { document } = checked(query);
  return Boolean(document) && getOperationAST(document)?.operation === "mutation";
}

/** A view holds a value, or a function of the arguments, for each field that is modelled. */
function fieldResolver(view, args, _context, { parentType, fieldName }) {
  const value = view[fieldName];
  if (value === undefined) throw new Error(`${parentType.name}.${fieldName} has no resolver`);
  return typeof value === "function" ? value(args) : value;
}

function asGitHubError({ originalError, message, path, locations }) {
  if (!(originalError instanceof Refusal)) throw originalError ?? new Error(message);
  return { type: originalError.type, path, locations, message };
}

const rejected = (errors, headers) => ({
  status: 200,
  headers,
  body: { errors: errors.map(({ type, message, locations }) => ({ type, message, locations })) },
});

export function answerGraphql(request, { world, token, meter }) {
  const { query = "", variables, operationName } = request.body;
  const schema = gitHubSchema();
  const { document, errors: invalid } = checked(query);
  if (invalid.length > 0) return rejected(invalid);
  const operation = getOperationAST(document, operationName);
  if (!operation) return rejected([{ message: "An operation name is required" }]);
  const values = getVariableValues(schema, operation.variableDefinitions, variables ?? {});
  if (values.errors) return rejected(values.errors);

  let price;
  try {
    price = priceOf(schema, document, operation, values.coerced);
  } catch (error) {
    if (error instanceof Refusal) return rejected([error]);
    throw error;
  }
  const { isAllowed, rateLimit, headers } = meter.charge(price.cost);
  if (!isAllowed) return rejected([{ type: "RATE_LIMITED", message: "API rate limit exceeded" }], headers);
  request.cost = price.cost;

  const { data, errors } = executeSync({
    schema,
    document,
    operationName,
    variableValues: variables,
    rootValue: rootView({ world, token }, { ...rateLimit, ...price }),
    fieldResolver,
  });
  return { status: 200, headers, body: { data, errors: errors?.map(asGitHubError) } };
}
