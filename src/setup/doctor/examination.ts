import { ExpectedError } from "../../support/errors.js";

export interface Diagnosis {
  subject: string;
  /** `warn`: some job works less well, or it could not be checked. */
  status: "ok" | "warn" | "fail";
  /** What was found and, unless all is well, the remedy. */
  detail: string;
}

export type Health = Omit<Diagnosis, "subject">;

export const ok = (detail: string): Health => ({ status: "ok", detail });
export const warn = (detail: string): Health => ({ status: "warn", detail });
export const fail = (detail: string): Health => ({ status: "fail", detail });

/** An error that names its cause and remedy is a diagnosis, and does not stop the other examinations. */
export async function examined(subject: string, examine: () => Health | Promise<Health>): Promise<Diagnosis> {
  try {
    return { subject, ...(await examine()) };
  } catch (error) {
    if (!(error instanceof ExpectedError)) throw error;
    return { subject, ...fail(error.message) };
  }
}
