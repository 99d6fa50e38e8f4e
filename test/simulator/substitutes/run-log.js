export * from "../../../src/store/run-log.js";

/** No claim rests on the log of commands, so its statements are spared. */
export const logRun = () => Promise.resolve();
