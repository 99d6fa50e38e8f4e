// A seccomp filter under which a program stays one process, in the group whose memory we measure.

interface Architecture {
  audit: number;
  clone: number;
  /** fork, vfork, setpgid, setsid, unshare, and the memory that belongs to no process: shmget, memfd_create. */
  denied: number[];
}

const ARCHITECTURES: Partial<Record<NodeJS.Architecture, Architecture>> = {
  x64: { audit: 0xc000003e, clone: 56, denied: [57, 58, 109, 112, 272, 29, 319] },
  arm64: { audit: 0xc00000b7, clone: 220, denied: [154, 157, 97, 194, 279] },
};
// A filter cannot read its flags. Told that it does not exist, the C library falls back on `clone`.
const CLONE3 = 435;
const IO_URING_SETUP = 425;
const FIRST_X32_CALL = 0x40000000;
const CLONE_THREAD = 0x10000;
const OFFSETS = { call: 0, architecture: 4, firstArgument: 16 };
const [LOAD, IF_EQUAL, IF_AT_LEAST, IF_HAS_BIT, RETURN] = [0x20, 0x15, 0x35, 0x45, 0x06];
const [ALLOW, EPERM, ENOSYS] = [0x7fff0000, 0x50001, 0x50026];

function instruction(code: number, operand: number, skipIfTrue = 0, skipIfFalse = 0): Buffer {
  const bytes = Buffer.from([code, 0, skipIfTrue, skipIfFalse, 0, 0, 0, 0]);
  bytes.writeUInt32LE(operand, 4);
  return bytes;
}

const when = (test: number, operand: number, verdict: number): Buffer[] => [
  instruction(test, operand, 0, 1),
  instruction(RETURN, verdict),
];
const unless = (test: number, operand: number, verdict: number): Buffer[] => [
  instruction(test, operand, 1, 0),
  instruction(RETURN, verdict),
];

/** As classic BPF. Null on a machine whose calls we do not know. */
export function oneProcessFilter(): Buffer | null {
  const machine = ARCHITECTURES[process.arch];
  if (!machine) return null;
  return Buffer.concat([
    instruction(LOAD, OFFSETS.architecture),
    ...unless(IF_EQUAL, machine.audit, EPERM),
    instruction(LOAD, OFFSETS.call),
    ...when(IF_AT_LEAST, FIRST_X32_CALL, EPERM),
    ...[CLONE3, IO_URING_SETUP].flatMap((call) => when(IF_EQUAL, call, ENOSYS)),
    ...machine.denied.flatMap((call) => when(IF_EQUAL, call, EPERM)),
    ...unless(IF_EQUAL, machine.clone, ALLOW),
    instruction(LOAD, OFFSETS.firstArgument),
    ...unless(IF_HAS_BIT, CLONE_THREAD, EPERM),
    instruction(RETURN, ALLOW),
  ]);
}
