// Makes files ready for an artifact, and ready for use after their download.
import { copyFileSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Invocation } from "../config/invocation.js";
import { loadConfig } from "../config/settings.js";
import type { CommandResult } from "../report/command-result.js";
import { requireSoundState } from "../store/state-file.js";
import { JobError, UsageError } from "../support/errors.js";
import { removeMatching } from "../support/text-file.js";
import { decrypt, encrypt } from "./cipher.js";
import { SET_SECRET, START_AFRESH } from "./remedies.js";

const STATE_FILE = "state.db";
const ENCRYPTED = ".encrypted";
// Whoever downloads an artifact can try secrets without end.
const SHORTEST_SECRET = 32;

const givenSecret = ({ env }: Invocation): string => env.SOLVERBOT_STATE_SECRET?.trim() ?? "";

/** Undefined if nothing is to be hidden. */
async function requiredSecret(invocation: Invocation): Promise<string | undefined> {
  const { options } = invocation;
  if (!options.secret || !(await loadConfig(options)).findings.hideMemorySafety) return undefined;
  const secret = givenSecret(invocation);
  if (secret.length >= SHORTEST_SECRET) return secret;
  throw new UsageError(
    `findings.hideMemorySafety is on, and the secret to encrypt the state with is ${secret ? "too short" : "missing"}`,
    SET_SECRET,
  );
}

export async function pack(invocation: Invocation): Promise<CommandResult> {
  const { options, operands } = invocation;
  const [file = ""] = operands;
  if (options.output === undefined) throw new UsageError("No folder was given", "Add --output DIR.");
  if (!existsSync(file)) throw new JobError(`There is no ${file} to save`, "See why the step before this one failed.");
  if (basename(file) === STATE_FILE) await requireSoundState(file, "The next run takes the last one that was saved.");
  const secret = await requiredSecret(invocation);
  const target = join(options.output, basename(file) + (secret ? ENCRYPTED : ""));
  mkdirSync(options.output, { recursive: true });
  if (secret) writeFileSync(target, encrypt(readFileSync(file), secret));
  else copyFileSync(file, target);
  return { stdout: `Wrote ${target}.\n` };
}

function filesIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  return names.map((name) => join(folder, name));
}

function decryptAll(folder: string, invocation: Invocation): void {
  const secret = givenSecret(invocation);
  for (const path of filesIn(folder).filter((one) => one.endsWith(ENCRYPTED))) {
    const content = secret ? decrypt(readFileSync(path), secret) : null;
    // A fork's pull request gets no secrets, and only reads the others' state.
    if (!secret && !invocation.options.own)
      invocation.log.warn(`This run has no secret to decrypt ${basename(path)}, and does without it.`);
    else if (content) writeFileSync(path.slice(0, -ENCRYPTED.length), content);
    else
      throw new JobError(
        `Cannot decrypt ${basename(path)}: ${secret ? "it is damaged, or the secret has changed" : "there is no secret"}`,
        `Set SOLVERBOT_STATE_SECRET as it was. ${START_AFRESH}`,
      );
    rmSync(path);
  }
}

export async function unpack(invocation: Invocation): Promise<CommandResult> {
  const [folder = ""] = invocation.operands;
  // Now, and not after hours of work that could not be saved.
  if (invocation.options.own) await requiredSecret(invocation);
  decryptAll(folder, invocation);
  // An earlier release may have set one aside, long ago.
  removeMatching(folder, /^state\.db\.corrupt/);
  const state = join(folder, STATE_FILE);
  if (existsSync(state)) await requireSoundState(state, "Delete its artifact, and the one before it is taken.");
  return filesIn(folder).length === 0
    ? { stdout: `No-op: ${folder} is empty.\n`, outputs: { status: "noop" } }
    : { stdout: `${folder} is ready.\n`, outputs: { status: "artifact" } };
}
