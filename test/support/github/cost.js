// What a query may ask for, and what it costs. GitHub works both out from the text, as if every page were full.
import { getArgumentValues, getNamedType, Kind } from "graphql";
import { Refusal } from "./refusals.js";

const LARGEST_PAGE = 100;
const MOST_NODES = 500_000;

const refusal = (type, message) => new Refusal(200, message, { type });

function pageSize(name, { first, last }) {
  const size = first ?? last;
  if (size == null) {
    throw refusal("MISSING_PAGINATION_BOUNDARIES", `You must provide a \`first\` or \`last\` value for \`${name}\`.`);
  }
  if (first != null && last != null) {
    throw refusal("INVALID_PAGINATION", `Passing both \`first\` and \`last\` to \`${name}\` is not supported.`);
  }
  if (size < 1 || size > LARGEST_PAGE) {
    throw refusal("EXCESSIVE_PAGINATION", `Requesting ${size} records on \`${name}\` is outside 1 to ${LARGEST_PAGE}.`);
  }
  return size;
}

export function priceOf(schema, document, operation, variables) {
  const fragments = new Map(
    document.definitions.filter(({ kind }) => kind === Kind.FRAGMENT_DEFINITION).map((node) => [node.name.value, node]),
  );
  let fetches = 0;
  let nodeCount = 0;

  function visitField(node, parent, times) {
    const field = parent.getFields()[node.name.value];
    if (!field) return;
    const type = getNamedType(field.type);
    const args = getArgumentValues(field, node, variables);
    if (args.ids?.length > LARGEST_PAGE) {
      throw refusal("ARGUMENT_LIMIT", `You may not provide more than ${LARGEST_PAGE} node ids.`);
    }
    let size = args.ids?.length ?? 1;
    if (type.name.endsWith("Connection")) {
      size = pageSize(field.name, args);
      fetches += times;
      nodeCount += times * size;
    }
    visit(node, type, times * size);
  }

  function visit({ selectionSet }, type, times) {
    for (const node of selectionSet.selections) {
      if (node.kind !== Kind.FIELD) {
        const fragment = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node;
        visit(fragment, fragment.typeCondition ? schema.getType(fragment.typeCondition.name.value) : type, times);
      } else if (node.selectionSet) {
        visitField(node, type, times);
      }
    }
  }

  visit(operation, schema.getRootType(operation.operation), 1);
  if (nodeCount > MOST_NODES) {
    throw refusal(
      "MAX_NODE_LIMIT_EXCEEDED",
      `This query requests up to ${nodeCount} nodes; the limit is ${MOST_NODES}.`,
    );
  }
  return { cost: Math.max(1, Math.round(fetches / 100)), nodeCount };
}
