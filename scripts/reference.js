// Writes the reference that is made from the code: the config's JSON Schema, and the tables of keys and of inputs.
// Usage: npm run reference
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { markdownTable } from "markdown-table";
import { parse } from "yaml";
import { z } from "zod";
import { configSchema } from "../dist/config/schema.js";

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const read = (name) => readFileSync(pathOf(name), "utf8");
const table = (rows) => markdownTable(rows, { alignDelimiters: false });

function keyRows({ properties }, prefix = "") {
  return Object.entries(properties).flatMap(([key, node]) => {
    const name = prefix + key;
    const values = (node.enum ?? node.items?.enum)?.map((value) => `\`${value}\``).join(", ");
    const meaning = [node.description, values && `Values: ${values}.`].filter(Boolean).join(" ");
    const own = meaning
      ? [[`\`${name}\``, node.default === undefined ? "" : `\`${JSON.stringify(node.default)}\``, meaning]]
      : [];
    return [
      ...own,
      ...(node.properties
        ? keyRows(node, `${name}.`)
        : node.items?.properties
          ? keyRows(node.items, `${name}[].`)
          : []),
    ];
  });
}

/** Puts the tables in place of a page's tables that have the same first heading. */
function withTables(name, ...tables) {
  return tables.reduce(
    (page, rows) => page.replace(new RegExp(`^\\| ${rows[0][0]} \\|.*\\n(?:\\|.*\\n)*`, "m"), () => `${table(rows)}\n`),
    read(name),
  );
}

export function reference() {
  const schema = z.toJSONSchema(configSchema, { io: "input" });
  const { inputs, outputs } = parse(read("action.yml"));
  const keysWhere = (isProfile) => keyRows(schema).filter(([key]) => key.startsWith("`extend") === isProfile);
  const described = (entries) => Object.entries(entries).map(([name, { description }]) => [`\`${name}\``, description]);
  return {
    "solverbot.schema.json": `${JSON.stringify({ title: ".github/solverbot.yml", ...schema }, null, 2)}\n`,
    "docs/configuration.md": withTables(
      "docs/configuration.md",
      [["Key", "Default", "Meaning"], ...keysWhere(false)],
      [["Profile key", "Default", "Meaning"], ...keysWhere(true)],
    ),
    "docs/action.md": withTables(
      "docs/action.md",
      [["Input", "Meaning"], ...described(inputs)],
      [["Output", "Meaning"], ...described(outputs)],
    ),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [name, text] of Object.entries(reference())) writeFileSync(pathOf(name), text);
}
