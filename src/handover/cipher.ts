// Encrypts a file for an artifact, which anyone who can see the repository can download.
// The format is MAGIC, the salt, the nonce, the gzipped content under AES-256-GCM, and its tag.
import { createCipheriv, createDecipheriv, randomBytes, scryptSync } from "node:crypto";
import { gunzipSync, gzipSync } from "node:zlib";

const MAGIC = Buffer.from("solverbot encrypted 1\n");
const CIPHER = "aes-256-gcm";
const [SALT_BYTES, NONCE_BYTES, TAG_BYTES, KEY_BYTES] = [16, 12, 16, 32];

export function encrypt(content: Buffer, secret: string): Buffer {
  const [salt, nonce] = [randomBytes(SALT_BYTES), randomBytes(NONCE_BYTES)];
  const cipher = createCipheriv(CIPHER, scryptSync(secret, salt, KEY_BYTES), nonce);
  // An artifact is zipped, but encrypted bytes do not shrink.
  return Buffer.concat([MAGIC, salt, nonce, cipher.update(gzipSync(content)), cipher.final(), cipher.getAuthTag()]);
}

/** Null if the secret is another, or the bytes have been changed. */
export function decrypt(bytes: Buffer, secret: string): Buffer | null {
  const nonceAt = MAGIC.length + SALT_BYTES;
  const contentAt = nonceAt + NONCE_BYTES;
  if (bytes.length < contentAt + TAG_BYTES || !bytes.subarray(0, MAGIC.length).equals(MAGIC)) return null;
  const key = scryptSync(secret, bytes.subarray(MAGIC.length, nonceAt), KEY_BYTES);
  const decipher = createDecipheriv(CIPHER, key, bytes.subarray(nonceAt, contentAt));
  decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
  try {
    return gunzipSync(Buffer.concat([decipher.update(bytes.subarray(contentAt, -TAG_BYTES)), decipher.final()]));
  } catch {
    return null;
  }
}
