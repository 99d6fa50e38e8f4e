import type { ClaimReader } from "./claim.js";
import { coreClaims } from "./core.js";
import { hornClaims } from "./horn.js";
import { optimumClaims } from "./optimum.js";

const READERS: readonly ClaimReader[] = [optimumClaims, coreClaims, hornClaims];

export const claimsOf: ClaimReader = (...run) => READERS.flatMap((read) => read(...run));
