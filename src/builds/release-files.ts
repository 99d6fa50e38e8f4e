// Takes a solver, and the libraries that it names, out of a release's asset.
import { posix } from "node:path";
import { unzipSync, type UnzipFileFilter, type Unzipped } from "fflate";
import type { Profile } from "../config/profile.js";
import { megabytes } from "../github/download.js";

const MOST_UNPACKED_BYTES = 512 * 1024 * 1024;
const MOST_FILES = 40;
const LIBRARY = /^[\w+-][\w.+-]*\.so(?:\.\d+)*$/;
const LONGEST_LINK = 255;

/** The asset is at fault, so a second download would not help. */
export class UnusableAsset extends Error {}

export interface ReleaseFiles {
  program: Buffer;
  /** By file name, without a folder. */
  libraries: Map<string, Buffer>;
}

class Archive {
  /** Nearest to the top first. */
  readonly paths: string[] = [];
  private bytesLeft = MOST_UNPACKED_BYTES;
  private filesLeft = MOST_FILES;

  constructor(private readonly zip: Buffer) {
    this.unzip(({ name }) => {
      if (!name.endsWith("/")) this.paths.push(name);
      return false;
    });
    this.paths.sort((a, b) => a.split("/").length - b.split("/").length);
  }

  /** A link is stored as a file that holds its target. It is followed inside the archive, and never made on disk. */
  read(path: string): Buffer {
    // An entry is inflated into a buffer of its declared size, so a false declaration cannot pass the cap.
    const entries = this.unzip(({ name, size, originalSize }) => {
      if (name !== path) return false;
      this.bytesLeft -= Math.max(size, originalSize);
      return this.bytesLeft >= 0 && --this.filesLeft >= 0;
    });
    const entry = entries[path];
    if (!entry)
      throw new UnusableAsset(`it unpacks to more than ${megabytes(MOST_UNPACKED_BYTES)} or ${MOST_FILES} files`);
    const content = Buffer.from(entry.buffer, entry.byteOffset, entry.length);
    const target = content.length <= LONGEST_LINK && posix.join(posix.dirname(path), content.toString());
    return target && this.paths.includes(target) ? this.read(target) : content;
  }

  private unzip(filter: UnzipFileFilter): Partial<Unzipped> {
    try {
      return unzipSync(this.zip, { filter });
    } catch {
      throw new UnusableAsset("the archive is damaged");
    }
  }
}

export function programName({ build }: Profile): string {
  return posix.basename(build.solver ?? "");
}

export function releaseFilesIn(asset: Buffer, profile: Profile): ReleaseFiles {
  const libraries = new Map<string, Buffer>();
  if (asset.toString("latin1", 0, 4) === "\x7fELF") return { program: asset, libraries };
  if (asset.toString("latin1", 0, 2) !== "PK") throw new UnusableAsset("it is neither a zip nor a Linux program");

  const archive = new Archive(asset);
  const named = [programName(profile), ...profile.programs].flatMap((name) =>
    archive.paths.filter((path) => posix.basename(path) === name),
  );
  const path = named.find((one) => /(?:^|\/)bin\/[^/]+$/.test(one)) ?? named[0];
  if (path === undefined) throw new UnusableAsset(`it holds no ${programName(profile)}`);

  // A program holds the names of the libraries that it needs. Asking the loader would run it outside the sandbox.
  const program = archive.read(path);
  const taken = [program];
  const offered = archive.paths.filter((one) => LIBRARY.test(posix.basename(one)));
  for (const file of taken)
    for (const library of offered) {
      const name = posix.basename(library);
      if (libraries.has(name) || !file.includes(`${name}\0`)) continue;
      const content = archive.read(library);
      libraries.set(name, content);
      taken.push(content);
    }
  return { program, libraries };
}
