// The part of node:fs that the jobs use, in memory: a world makes and removes thousands of small files.
import fs from "node:fs";
import { basename, dirname } from "node:path";

/** Paths under it are in memory. Others, such as solverbot's own package.json, are read from the disk. */
export const ROOT = "/simulated";

// No Error, since taking a stack trace costs more than all the rest.
const absent = (path) => ({ code: "ENOENT", message: `ENOENT: no such file or directory, '${path}'` });

export class Files {
  /** By absolute path. A folder has `names`, and a file has `content`. */
  #entries = new Map([[ROOT, { names: new Set() }]]);
  #temporaries = 0;

  #entry(path) {
    const entry = this.#entries.get(path);
    if (!entry) throw absent(path);
    return entry;
  }

  #put(path, entry) {
    this.#entry(dirname(path)).names.add(basename(path));
    this.#entries.set(path, entry);
  }

  existsSync(path) {
    return this.#entries.has(path);
  }

  mkdirSync(path) {
    if (this.#entries.has(path)) return;
    this.mkdirSync(dirname(path));
    this.#put(path, { names: new Set() });
  }

  mkdtempSync(prefix) {
    const path = `${prefix}${++this.#temporaries}`;
    this.mkdirSync(path);
    return path;
  }

  writeFileSync(path, content, { mode = 0o644 } = {}) {
    this.#put(path, { content, mode });
  }

  /** Not of node:fs: it makes the folders too. */
  write(path, content, mode) {
    this.mkdirSync(dirname(path));
    this.writeFileSync(path, content, { mode });
  }

  readFileSync(path, encoding) {
    const { content } = this.#entry(path);
    if (encoding === "utf8" && typeof content === "string") return content;
    return encoding ? Buffer.from(content).toString(encoding) : Buffer.from(content);
  }

  createReadStream(path) {
    return [this.readFileSync(path)];
  }

  /** A descriptor is the path itself. */
  openSync(path) {
    return this.realpathSync(path);
  }

  readSync(path, buffer) {
    return this.readFileSync(path).copy(buffer);
  }

  closeSync() {}

  readdirSync(path, { withFileTypes } = {}) {
    const names = [...this.#entry(path).names].sort();
    return withFileTypes ? names.map((name) => ({ ...this.statSync(`${path}/${name}`), name })) : names;
  }

  statSync(path, { throwIfNoEntry = true } = {}) {
    if (!throwIfNoEntry && !this.#entries.has(path)) return undefined;
    const { names, content, mode, mtimeMs = 0 } = this.#entry(path);
    return { isDirectory: () => Boolean(names), isFile: () => !names, size: content?.length, mode, mtimeMs };
  }

  statfsSync() {
    return { bavail: 2 ** 30, bsize: 4096 };
  }

  accessSync(path) {
    if (!(this.#entry(path).mode & 0o100)) throw absent(path);
  }

  realpathSync(path) {
    return this.#entry(path) && path;
  }

  utimesSync(path, _accessed, modified) {
    this.#entry(path).mtimeMs = typeof modified === "number" ? modified * 1000 : modified.getTime();
  }

  renameSync(from, to) {
    this.#put(to, this.#entry(from));
    this.rmSync(from);
  }

  rmSync(path) {
    for (const name of this.#entries.get(path)?.names ?? []) this.rmSync(`${path}/${name}`);
    if (this.#entries.delete(path)) this.#entry(dirname(path)).names.delete(basename(path));
  }
}

const ON_DISK = {
  readFileSync: fs.readFileSync,
  existsSync: fs.existsSync,
  statSync: fs.statSync,
  // No program of the real machine is found.
  accessSync(path) {
    throw absent(path);
  },
  // The embedded solver's 30 MB would be read for its digest in every job.
  createReadStream: (path) => [Buffer.from(path)],
};

/** node:fs for the bundle. `current` gives the machine of the world under way. */
export function fileSystemOf(current) {
  const routed = (name) =>
    function (path, ...rest) {
      const { files, errors } = current();
      if (path.startsWith(ROOT) && files[name]) return files[name](path, ...rest);
      if (!path.startsWith(ROOT) && ON_DISK[name]) return ON_DISK[name](path, ...rest);
      throw errors[errors.push(new Error(`The simulator does not know fs.${name}(${path})`)) - 1];
    };
  const functions = Object.keys(fs).filter((name) => /Sync$|Stream$/.test(name));
  return { constants: fs.constants, ...Object.fromEntries(functions.map((name) => [name, routed(name)])) };
}
