// actions/upload-artifact and actions/download-artifact.
import { dirname, join } from "node:path";
import { StepFailure } from "./commands.js";
import { absolute, findFiles, linesOf, pack, searchRoot, unpack } from "./files.js";

function commonFolder(paths, files) {
  let folder = files.includes(paths[0]) ? dirname(paths[0]) : paths[0];
  while (folder !== "/" && !paths.every((path) => `${path}/`.startsWith(`${folder}/`))) folder = dirname(folder);
  return folder;
}

function upload({ job, inputs, warn }) {
  const { artifacts } = job.run;
  const name = inputs.name || "artifact";
  if (/["\\/:<>|*?\r\n]/.test(name)) throw new StepFailure(`The artifact name is not valid: ${name}`);
  const patterns = linesOf(inputs.path);
  const roots = patterns.filter((pattern) => !pattern.startsWith("!")).map((pattern) => searchRoot(job, pattern));
  // The search starts at the last part of a path, so a hidden folder counts only from there on.
  const isVisible = (file) =>
    roots.some((root) => file.startsWith(root) && !file.slice(dirname(root).length).includes("/."));
  const files = findFiles(job, patterns).filter((file) => inputs["include-hidden-files"] === "true" || isVisible(file));
  if (files.length === 0) {
    const message = `No files were found with the provided path: ${inputs.path}`;
    if (inputs["if-no-files-found"] === "error") throw new StepFailure(message);
    if (inputs["if-no-files-found"] !== "ignore") warn(message);
    return;
  }
  if (artifacts.has(name) && inputs.overwrite !== "true") throw new StepFailure(`The artifact ${name} already exists`);
  // An artifact does not keep the executable bit.
  artifacts.set(
    name,
    pack(commonFolder(roots, files), files).map((file) => ({ ...file, mode: 0o644 })),
  );
}

/** One of another run is had through the API, and so needs a token that may read it. */
function downloadById({ job, inputs }) {
  const { run, files, isExpired } = job.run.github.artifact(inputs["artifact-ids"]) ?? {};
  const mayRead =
    inputs["github-token"] === job.contexts.github.token && (job.permissions.actions ?? "none") !== "none";
  if (!mayRead || isExpired || String(run?.id) !== inputs["run-id"]) throw new StepFailure("Artifact not found");
  unpack(absolute(job, inputs.path), files);
}

function download({ job, inputs }) {
  if (inputs["artifact-ids"]) return downloadById({ job, inputs });
  const { name, path = "", pattern } = inputs;
  const { artifacts } = job.run;
  if (name && !artifacts.has(name)) throw new StepFailure(`Artifact not found for name: ${name}`);
  const wanted = new RegExp(`^${(pattern || "*").replace(/\W/g, (sign) => (sign === "*" ? ".*" : `\\${sign}`))}$`);
  const names = name ? [name] : [...artifacts.keys()].filter((candidate) => wanted.test(candidate));
  const target = absolute(job, path);
  const isFlat = names.length === 1 || inputs["merge-multiple"] === "true";
  for (const one of names) unpack(isFlat ? target : join(target, one), artifacts.get(one));
  return { "download-path": target };
}

export const ARTIFACT_ACTIONS = {
  "actions/upload-artifact": {
    inputs: [
      "name",
      "path",
      "if-no-files-found",
      "overwrite",
      "include-hidden-files",
      "retention-days",
      "compression-level",
    ],
    run: upload,
  },
  "actions/download-artifact": {
    inputs: ["name", "path", "pattern", "merge-multiple", "artifact-ids", "run-id", "github-token"],
    run: download,
  },
};
