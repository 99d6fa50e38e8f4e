// What in a ninja file generates headers and sources.
import { isCFile } from "../git/file-kind.js";

const EDGE = /^build ((?:\$.|[^:$])+): (\w+)(.*)$/;
const WORD = /(?:\$.|[^\s$])+/g;

/** Meson makes each with a rule of this name. */
export function generatedCFiles(manifest: string): string[] {
  return manifest.split("\n").flatMap((line) => {
    const [, outputs = "", rule = ""] = EDGE.exec(line) ?? [];
    const files = rule.startsWith("CUSTOM_COMMAND") ? (outputs.match(WORD) ?? []) : [];
    return files.map((word) => word.replace(/\$(.)/g, "$1")).filter(isCFile);
  });
}

export interface Generators {
  manifest: string;
  /** CMake gives each target one that stands for all that must exist before it is compiled. */
  targets: string[];
}

/**
 * Cuts a CMake project's file down. One that orders its libraries with add_dependencies, as Z3 does, would compile them all before the last header
 * is made. So mere ordering after a library is dropped. A generator that is itself compiled keeps its real inputs.
 */
export function generatorsOf(manifest: string): Generators {
  const lines = manifest.split("\n");
  const edges = lines.map((line) => EDGE.exec(line));
  const libraries = new Set(
    edges.flatMap((edge) => {
      const [, outputs = "", rule = "", inputs = ""] = edge ?? [];
      const isLibrary = rule.includes("_LIBRARY_LINKER") || (rule === "phony" && /\.o(?: |$)/.test(inputs));
      return isLibrary ? (outputs.match(WORD) ?? []) : [];
    }),
  );
  const trimmed = lines.map((line, index) => {
    const [needed, ordered] = line.split(" || ");
    if (ordered === undefined || !["phony", "CUSTOM_COMMAND"].includes(edges[index]?.[2] ?? "")) return line;
    return `${needed ?? ""} || ${(ordered.match(WORD) ?? []).filter((input) => !libraries.has(input)).join(" ")}`;
  });
  const targets = edges.flatMap((edge) => (edge?.[1]?.startsWith("cmake_object_order_depends_target_") ? edge[1] : []));
  return { manifest: trimmed.join("\n"), targets };
}
