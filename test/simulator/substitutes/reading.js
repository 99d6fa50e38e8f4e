import { readThread as read } from "../../../src/threads/reading.js";
import { remembered } from "./link.js";

export * from "../../../src/threads/reading.js";

/** The product keeps what it has understood of a thread beside its reading, so each is understood once. */
export const readThread = (...args) => remembered(JSON.stringify(args), () => read(...args));
