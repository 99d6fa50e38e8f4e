// Downloads a file that the API gives itself, or by a redirect to GitHub's storage.

const MAX_REDIRECTS = 3;

export interface FileRequest {
  /** From the repository's address in the API. */
  path: string;
  accept: string;
  mostBytes: number;
  seconds?: number;
}

export const megabytes = (bytes: number): string => `${bytes / 1024 / 1024} MB`;

/** Null once it passes `mostBytes`. */
export async function readCapped(response: Response, mostBytes: number): Promise<Buffer | null> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    size += piece.length;
    if (size > mostBytes) return null;
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** In the shape of Octokit's errors, so that it is diagnosed as they are. */
async function refusalIn(response: Response): Promise<Error> {
  const { status, headers } = response;
  const said = /"message": *"([^"]*)/.exec(String(await readCapped(response, 64 * 1024)))?.[1];
  return Object.assign(new Error(said ?? `GitHub answered ${status}`), {
    status,
    headers: Object.fromEntries(headers),
  });
}

/** The API's successful answer. `headers` hold the token, so they are sent with the first request alone. */
export async function followToStorage(
  api: URL,
  headers: Record<string, string>,
  signal: AbortSignal,
): Promise<Response> {
  let address = api;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const response = await fetch(address, { headers: hops === 0 ? headers : {}, redirect: "manual", signal });
    if (response.ok) return response;
    const location = response.headers.get("location");
    if (location === null && hops === 0) throw await refusalIn(response);
    await response.body?.cancel();
    // The storage knows nothing of permissions. Its address is signed and short-lived, so asking again may help.
    if (location === null) throw new Error(`GitHub's storage answered ${response.status}`);
    const next = URL.canParse(location, address.href) ? new URL(location, address) : null;
    if (!next || (next.protocol !== "https:" && next.origin !== api.origin))
      throw Object.assign(new Error("it redirects to an address that is not HTTPS"), { status: response.status });
    address = next;
  }
  throw new Error("it redirects too often");
}
