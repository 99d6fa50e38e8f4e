// The files of the repository's own releases.
import { createHash } from "node:crypto";
import { JobError } from "../support/errors.js";
import { nullIfMissing, type GitHubClient, type Purpose } from "./client.js";

const READ_RELEASES: Purpose = { action: "read a release", permission: "contents: read" };

export interface ReleaseAsset {
  name: string;
  /** Null if it is larger than `mostBytes`. */
  download(mostBytes: number, seconds: number): Promise<Buffer | null>;
}

/** None if the tag has no release. */
export type AssetLister = (tag: string) => Promise<ReleaseAsset[]>;

export function liveAssets(client: GitHubClient): AssetLister {
  return async (tag) => {
    const release = await client
      .read(READ_RELEASES, ({ rest }) => rest.repos.getReleaseByTag({ ...client.slug, tag }))
      .catch(nullIfMissing);
    return (release?.data.assets ?? [])
      .filter(({ state }) => state === "uploaded")
      .map(({ id, name, size, digest: published }) => ({
        name,
        async download(mostBytes, seconds) {
          if (size > mostBytes) return null;
          // By its number, and not by an address from the answer: only this repository's API gets the token.
          const request = { path: `releases/assets/${id}`, accept: "application/octet-stream", mostBytes, seconds };
          const bytes = await client.download(READ_RELEASES, request);
          const actual = bytes && `sha256:${createHash("sha256").update(bytes).digest("hex")}`;
          if (actual && published?.startsWith("sha256:") && actual !== published)
            throw new JobError(`${name} does not match its published digest`, "The next run tries again.");
          return bytes;
        },
      }));
  };
}
