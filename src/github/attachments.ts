// Downloads the files that people attach to issues: from GitHub's attachment addresses alone, and with no token.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../support/errors.js";
import { megabytes, readCapped } from "./download.js";

export const MAX_DOWNLOAD_BYTES = 5 * 1024 * 1024;
const TIMEOUT_MS = 30_000;
const MAX_REDIRECTS = 3;

const ATTACHMENT_PATH = /^\/(?:user-attachments|[\w.-]+\/[\w.-]+)\/files\/(\d+)\/([^/]+)$/;
const STORAGE_HOST =
  /^objects(?:-origin)?\.githubusercontent\.com$|^github-production-(?:repository-file|user-asset)-(?:5c1aeb|6210df)\.s3\.amazonaws\.com$/;

export type Download = { bytes: Buffer } | { problem: string; isRefusal?: boolean };
export type Downloader = (url: string) => Promise<Download>;

const TOO_LARGE: Download = { problem: `it is larger than ${megabytes(MAX_DOWNLOAD_BYTES)}`, isRefusal: true };
const NOT_AN_ATTACHMENT: Download = { problem: "it is not at an attachment address of this GitHub", isRefusal: true };

function parsed(url: string, base?: URL): URL | null {
  const address = URL.canParse(url, base?.href) ? new URL(url, base) : null;
  return address?.username || address?.password ? null : address;
}

/** The web host that belongs to an API address: api.github.com has github.com, and an Enterprise Server is its own. */
function webOrigin(apiUrl: string): string {
  return new URL(apiUrl).origin.replace("//api.", "//");
}

export function liveDownloader(apiUrl: string): Downloader {
  const origin = webOrigin(apiUrl);
  const mayFollow = ({ origin: target, protocol, host }: URL): boolean =>
    target === origin || (protocol === "https:" && STORAGE_HOST.test(host));

  async function download(first: URL): Promise<Download> {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    let address = first;
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const response = await fetch(address, { redirect: "manual", signal });
      if (response.ok) {
        const bytes = await readCapped(response, MAX_DOWNLOAD_BYTES);
        return bytes ? { bytes } : TOO_LARGE;
      }
      await response.body?.cancel();
      const location = response.headers.get("location");
      if (location === null) return { problem: `GitHub answered ${response.status}` };
      const next = parsed(location, address);
      if (!next || !mayFollow(next)) return { problem: "it redirects away from GitHub", isRefusal: true };
      address = next;
    }
    return { problem: "it redirects too often" };
  }

  return async (url) => {
    const address = parsed(url);
    if (address?.origin !== origin || !ATTACHMENT_PATH.test(address.pathname)) return NOT_AN_ATTACHMENT;
    return download(address).catch((error: unknown) => ({ problem: messageOf(error) }));
  };
}

/** A fixture keeps an attachment as `attachments/<id>/<name>`, from the end of its address. Nothing is downloaded. */
export function fixtureDownloader(folder: string): Downloader {
  return (url) => {
    const [, id, name] = ATTACHMENT_PATH.exec(parsed(url)?.pathname ?? "") ?? [];
    if (!id || !name) return Promise.resolve(NOT_AN_ATTACHMENT);
    const path = join(folder, "attachments", id, name);
    const file = statSync(path, { throwIfNoEntry: false });
    if (!file?.isFile()) return Promise.resolve({ problem: "the fixture does not hold it" });
    return Promise.resolve(file.size > MAX_DOWNLOAD_BYTES ? TOO_LARGE : { bytes: readFileSync(path) });
  };
}
