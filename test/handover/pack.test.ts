import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { decrypt, encrypt } from "../../src/handover/cipher.js";
import { scratchFolder } from "../support/scratch.js";
import { solverbot } from "../support/solverbot.js";

const SECRET = "0123456789abcdef".repeat(2);
const failure = (exitCode, text) => ({ exitCode, errors: [expect.stringContaining(text)] });

async function stateUnder(config) {
  const folder = scratchFolder({ "solverbot.yml": config });
  const [db, packed] = [join(folder, "state.db"), join(folder, "packed")];
  await solverbot(["db", "init", "--db", db]);
  const run = (words, secret) =>
    solverbot([...words, "--config", join(folder, "solverbot.yml")], { SOLVERBOT_STATE_SECRET: secret });
  return {
    db,
    packed,
    pack: (secret) => run(["pack", db, "--output", packed, "--secret"], secret),
    unpack: (secret, ...flags) => run(["unpack", packed, "--secret", ...flags], secret),
  };
}

it("decrypts what it encrypted, and nothing with one byte changed", () => {
  fc.assert(
    fc.property(fc.uint8Array(), fc.nat(), (content, at) => {
      const bytes = encrypt(Buffer.from(content), SECRET);
      expect(decrypt(bytes, SECRET)).toEqual(Buffer.from(content));
      bytes[at % bytes.length] ^= 1;
      expect(decrypt(bytes, SECRET)).toBeNull();
    }),
    { numRuns: 10 },
  );
});

it("passes on a state with hidden findings only encrypted", async () => {
  const { db, packed, pack, unpack } = await stateUnder("findings: { hideMemorySafety: true }");
  expect(await unpack("", "--own")).toMatchObject(failure(2, "gh secret set"));
  expect([await pack(""), await pack("short")]).toMatchObject([failure(2, "missing"), failure(2, "too short")]);
  await pack(`${SECRET}\r\n`);
  expect(readdirSync(packed)).toEqual(["state.db.encrypted"]);
  expect(readFileSync(join(packed, "state.db.encrypted")).includes("CREATE TABLE")).toBe(false);
  expect(await unpack(`${SECRET}!`, "--own")).toMatchObject(failure(3, "the secret has changed"));
  expect((await unpack(SECRET, "--own")).exitCode).toBe(0);
  expect(readFileSync(join(packed, "state.db"))).toEqual(readFileSync(db));
});

it("lets a run that gets no secrets go on without another job's state", async () => {
  const { packed, pack, unpack } = await stateUnder("findings: { hideMemorySafety: true }");
  await pack(SECRET);
  expect(await unpack("")).toMatchObject({ exitCode: 0, warnings: [expect.stringContaining("does without")] });
  expect(readdirSync(packed)).toEqual([]);
});

it("neither saves nor restores a state that would be replaced by a blank one", async () => {
  const { db, packed, pack, unpack } = await stateUnder("");
  expect((await pack()).exitCode).toBe(0);
  for (const [content, problem] of [
    ["no database, but long enough to be read as one", "corrupt"],
    ["", "empty"],
  ]) {
    writeFileSync(join(packed, "state.db"), content);
    expect(await unpack("", "--own")).toMatchObject(failure(3, problem));
  }
  writeFileSync(db, "no database, but long enough to be read as one");
  await solverbot(["db", "init", "--db", db]);
  expect(await pack()).toMatchObject(failure(3, "was found corrupt"));
});
