import { once } from "node:events";
import { createServer } from "node:http";
import { expect, it, onTestFinished } from "vitest";
import { MAX_DOWNLOAD_BYTES, liveDownloader } from "../../src/github/attachments.js";

async function serve(answer) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    answer(request, response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, requests };
}

it("follows a redirect within GitHub, and sends no credentials", async () => {
  const { origin, requests } = await serve(({ url }, response) =>
    url === "/stored" ? response.end("(check-sat)") : response.writeHead(302, { location: "/stored" }).end(),
  );
  for (const path of ["user-attachments/files/1/a.txt", "example/solver/files/2/a.txt"]) {
    expect(String((await liveDownloader(`${origin}/api/v3`)(`${origin}/${path}`)).bytes)).toBe("(check-sat)");
  }
  expect(requests.map(({ headers }) => headers.authorization ?? headers.cookie)).toEqual(Array(4).fill(undefined));
});

it("asks nothing of another host or path, directly or by redirect", async () => {
  const other = await serve((_, response) => response.end("other"));
  const { origin, requests } = await serve((_, response) =>
    response.writeHead(302, { location: `${other.origin}/x` }).end(),
  );
  for (const url of [
    `${other.origin}/user-attachments/files/1/a`,
    `${origin}/settings`,
    `${origin}/a/b/files/1/../../../../settings`,
    "nonsense",
    `${origin}/user-attachments/files/1/a`,
  ]) {
    expect(await liveDownloader(origin)(url)).toMatchObject({ isRefusal: true });
  }
  expect([requests.length, other.requests.length]).toEqual([1, 0]);
});

it("stops at the size cap, and names a failure", async () => {
  const { origin } = await serve(({ url }, response) =>
    url.endsWith("big") ? response.end(Buffer.alloc(MAX_DOWNLOAD_BYTES + 1)) : response.writeHead(404).end(),
  );
  const download = (name) => liveDownloader(origin)(`${origin}/user-attachments/files/1/${name}`);
  expect(await download("big")).toMatchObject({ isRefusal: true, problem: expect.stringContaining("5 MB") });
  expect(await download("gone")).toEqual({ problem: "GitHub answered 404" });
});
