// The bundle's entry.
import { COMMANDS } from "../../../src/commands/catalogue.js";
import { runCommandLine as run } from "../../../src/commands/program.js";
import "./database.js";

export { link } from "./link.js";

// No claim rests on the log of commands, and setting up the options of all the other commands takes longer than a job.
const UNLOGGED = COMMANDS.map((spec) => ({ ...spec, skill: null }));

export function runCommandLine(argv, host) {
  COMMANDS.splice(0, Infinity, ...UNLOGGED.filter(({ name }) => name === argv[0]));
  return run(argv, host);
}
