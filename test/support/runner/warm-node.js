// Runs the action's entry point again and again in one process, each time with a step's folder and variables.
// Loading its modules takes most of a short step, and a workflow has dozens of those.
import { pathToFileURL } from "node:url";
import { summary } from "@actions/core";

let output = "";
let count = 0;
for (const stream of [process.stdout, process.stderr]) stream.write = (text) => Boolean((output += text));

process.on("disconnect", () => process.exit());
process.on("message", async ({ entry, cwd, env }) => {
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
  process.chdir(cwd);
  output = "";
  // The library remembers the first step's file.
  summary._filePath = undefined;
  await import(`${pathToFileURL(entry)}?${count++}`).catch((error) => {
    output += `${error.stack}\n`;
    process.exitCode = 1;
  });
  process.send({ exitCode: process.exitCode, lines: output.replace(/\n$/, "").split("\n") });
});
