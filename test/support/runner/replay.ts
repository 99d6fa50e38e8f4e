// Makes it cheap to run one workflow many times over. A step is really run whenever it meets files, inputs or artifacts
// that it has not met before. Otherwise what it did then is repeated. Caches are taken to be empty.
import { execFileSync } from "node:child_process";
import { hash } from "node:crypto";
import { existsSync, readFileSync, readdirSync, readlinkSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../scratch.js";
import { StepFailure } from "./commands.js";

const BLANK = "blank";

function digestOfFolder(folder) {
  const entries = readdirSync(folder, { withFileTypes: true }).map((entry) => {
    const path = join(folder, entry.name);
    if (entry.isSymbolicLink()) return entry.name + readlinkSync(path);
    return entry.name + (entry.isDirectory() ? digestOfFolder(path) : hash("sha1", readFileSync(path)));
  });
  return hash("sha1", entries.join());
}

export function createReplay() {
  const store = scratchFolder();
  const root = join(store, "machine");
  const known = new Map();
  /** The digests of the files that the job should have, and of those that are on the disk. */
  let [wanted, onDisk] = [BLANK, BLANK];

  async function runReally(job, record, execute) {
    if (wanted !== onDisk) {
      rmSync(root, { recursive: true, force: true });
      execFileSync("cp", ["-a", join(store, wanted), root]);
    }
    const before = new Map(job.run.artifacts);
    let failure;
    try {
      await execute();
    } catch (error) {
      if (!(error instanceof StepFailure)) throw error;
      failure = error;
    }
    onDisk = digestOfFolder(root);
    if (!existsSync(join(store, onDisk))) {
      execFileSync("cp", ["-a", root, join(store, "copy")]);
      renameSync(join(store, "copy"), join(store, onDisk));
    }
    const uploaded = [...job.run.artifacts].filter(([name, files]) => before.get(name) !== files);
    return { files: onDisk, failure, uploaded, ...structuredClone({ said: record, env: job.env, path: job.path }) };
  }

  const digests = new WeakMap();
  function digestOfArtifact([name, files]) {
    if (!digests.has(files)) digests.set(files, files.map(({ path, content }) => path + hash("sha1", content)).join());
    return name + digests.get(files);
  }

  return {
    /** Every job has the same paths, as on real runners. */
    freshMachine() {
      rmSync(root, { recursive: true, force: true });
      wanted = onDisk = BLANK;
      return root;
    },
    async step(job, record, described, execute) {
      const downloads = described[0].includes("download-artifact") ? [...job.run.artifacts].map(digestOfArtifact) : [];
      const key = JSON.stringify([wanted, described, downloads]).replaceAll(job.contexts.github.token, "");
      if (!known.has(key)) known.set(key, await runReally(job, record, execute));
      const { files, failure, uploaded, said, env, path } = known.get(key);
      wanted = files;
      Object.assign(record, structuredClone(said), { id: record.id });
      Object.assign(job, structuredClone({ env, path }));
      for (const [name, content] of uploaded) job.run.artifacts.set(name, content);
      if (failure) throw failure;
    },
  };
}
