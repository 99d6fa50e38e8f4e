import { code, link } from "./markdown.js";

/** A revision of a repository on GitHub. */
export interface Revision {
  repositoryUrl: string;
  sha: string;
}

function permalink({ repositoryUrl, sha }: Revision, path: string, line?: number): string {
  const encoded = path.toWellFormed().split("/").map(encodeURIComponent).join("/");
  return `${repositoryUrl}/blob/${sha}/${encoded}${line ? `#L${line}` : ""}`;
}

/** A file and line as code, linked if the revision is known. */
export function fileLink(revision: Revision | null, path: string, line?: number): string {
  return link(code(line ? `${path}:${line}` : path), revision ? permalink(revision, path, line) : undefined);
}
