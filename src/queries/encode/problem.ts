// Small problem descriptions, and the scripts that they stand for.
import { z } from "zod";
import { sortExpr } from "../../smtlib/operators.js";
import { symbol, type SExpr } from "../../smtlib/sexpr.js";
import { bitVec } from "../../smtlib/theories/theory.js";
import { groupBy, unique } from "../../support/collections.js";
import { messageOf } from "../../support/errors.js";
import { bareName, didYouMean, nearestName } from "../../support/spelling.js";
import { fromInfix } from "./infix.js";

const NAME = /^[^|\\\s]+(?: [^|\\\s]+)*$/;
const name = z
  .union([z.string(), z.int()])
  .transform(String)
  .pipe(z.string().regex(NAME, "a name cannot hold | or \\"));
const expressions = z.union([z.string().transform((one) => [one]), z.array(z.string())]).default([]);

const sort = z.string().transform((text, context) => {
  const width = /^(?:\(_ )?(?:bitvec|bv) ?\(?([1-9]\d{0,3})\)?$/i.exec(text)?.[1];
  const known = width ? bitVec(width) : ["Int", "Real", "Bool"].find((one) => one.toLowerCase() === text.toLowerCase());
  if (!known) context.addIssue({ code: "custom", message: "expected Int, Real, Bool or BitVec N" });
  return known ?? z.NEVER;
});

const constraints = z
  .strictObject({
    type: z.literal("constraints"),
    variables: z.record(z.string().regex(/^[a-z_]\w*$/i), sort),
    constraints: expressions,
    minimize: expressions,
    maximize: expressions,
  })
  .transform((problem, context): SExpr[] => {
    const sorts = new Map(Object.entries(problem.variables));
    const commands = (key: "constraints" | "minimize" | "maximize"): SExpr[] =>
      problem[key].map((text, index) => {
        try {
          const { term, sort: found } = fromInfix(text, sorts);
          if ((found === "Bool") !== (key === "constraints"))
            throw new Error(found === "Bool" ? "an objective must be a number" : "a constraint must be true or false");
          return [key === "constraints" ? "assert" : key, term];
        } catch (error) {
          context.addIssue({ code: "custom", path: [key, index], message: messageOf(error) });
          return [];
        }
      });
    return [
      ...[...sorts].map(([variable, its]) => ["declare-const", symbol(variable), sortExpr(its)]),
      ...commands("constraints"),
      ...commands("minimize"),
      ...commands("maximize"),
    ];
  });

const task = z.strictObject({ duration: z.int().min(0), after: z.array(name).default([]), resource: name.optional() });

const scheduling = z
  .strictObject({
    type: z.literal("scheduling"),
    tasks: z.record(z.string().regex(NAME), task),
    deadline: z.int().min(0).optional(),
    minimize: z.literal("makespan").optional(),
  })
  .transform(({ tasks, deadline, minimize }, context): SExpr[] => {
    const entries = Object.entries(tasks);
    const start = (one: string): string => symbol(`start_${one}`);
    const end = (one: string): SExpr => ["+", start(one), String(tasks[one]?.duration)];
    for (const [one, { after }] of entries) {
      const unknown = after.find((earlier) => !Object.hasOwn(tasks, earlier));
      if (unknown)
        context.addIssue({
          code: "custom",
          path: ["tasks", one, "after"],
          message: `there is no task ${unknown}${didYouMean(nearestName(unknown, Object.keys(tasks)))}`,
        });
    }
    // `Saw` and `saw` are one resource.
    const rivals = [...groupBy(entries, ([, { resource }]) => resource && bareName(resource))].flatMap(
      ([resource, users]) =>
        resource === undefined
          ? []
          : users.flatMap(([a], index) =>
              users.slice(index + 1).map(([b]) => ["or", ["<=", end(a), start(b)], ["<=", end(b), start(a)]]),
            ),
    );
    const conditions = [
      ...entries.flatMap(([one, { after }]) => [
        [">=", start(one), "0"],
        ["<=", end(one), "makespan"],
        ...after.map((earlier) => ["<=", end(earlier), start(one)]),
      ]),
      ...rivals,
      ...(deadline === undefined ? [] : [["<=", "makespan", String(deadline)]]),
    ];
    const constants = [...entries.map(([one]) => start(one)), "makespan"];
    return [
      ...constants.map((constant) => ["declare-const", constant, "Int"]),
      ...conditions.map((term) => ["assert", term]),
      ...(minimize ? [["minimize", "makespan"]] : []),
    ];
  });

const colouring = z
  .strictObject({
    type: z.literal("coloring"),
    colors: z.int().positive(),
    nodes: z.array(name).default([]),
    edges: z.array(z.tuple([name, name])),
  })
  .transform(({ colors, nodes, edges }, context): SExpr[] => {
    // A graph may well have both `a` and `A`, so we ask rather than join them.
    const spellings = new Map(nodes.map((node) => [bareName(node), node]));
    for (const [index, edge] of edges.entries()) {
      for (const node of edge.filter((one) => !nodes.includes(one))) {
        const twin = spellings.get(bareName(node)) ?? node;
        spellings.set(bareName(node), twin);
        if (twin === node) continue;
        const message = `are ${twin} and ${node} one node? Spell them alike, or list both under nodes`;
        context.addIssue({ code: "custom", path: ["edges", index], message });
      }
    }
    const colour = (node: string): string => symbol(`color_${node}`);
    const constants = unique([...nodes, ...edges.flat()]).map(colour);
    return [
      ...constants.map((constant) => ["declare-const", constant, "Int"]),
      ...constants.map((constant) => ["assert", ["<=", "1", constant, String(colors)]]),
      ...edges.map((edge) => ["assert", ["distinct", ...edge.map(colour)]]),
    ];
  });

/** The type may be left out, and either spelling of colour will do. */
function normalised(given: unknown): unknown {
  if (typeof given !== "object" || given === null) return given;
  const { colours, type, ...rest } = given as Record<string, unknown>;
  const stated =
    typeof type === "string" ? type.toLowerCase().replace(/^(?:graph[-_ ])?colou?ring$/, "coloring") : type;
  const has = (key: string): boolean => key in rest || nearestName(key, Object.keys(rest)) !== undefined;
  return {
    ...(colours !== undefined && { colors: colours }),
    ...rest,
    type: stated ?? (has("tasks") ? "scheduling" : has("edges") ? "coloring" : "constraints"),
  };
}

export const problemSchema: z.ZodType<SExpr[]> = z.preprocess(
  normalised,
  z.discriminatedUnion("type", [constraints, scheduling, colouring]),
);
