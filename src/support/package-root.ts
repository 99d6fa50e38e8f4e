import { fileURLToPath } from "node:url";

/** The folder that holds solverbot's package.json, from the sources and from dist/ alike. */
export const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));
