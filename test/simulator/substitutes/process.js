import { onMachine } from "./link.js";

export * from "../../../src/solver/process.js";

export const runProcess = (launch, limits) => onMachine((machine) => machine.runProcess(launch, limits));

/** The invented solvers read only files, so a session ends at once. */
export class CappedProcess {
  ended = Promise.resolve({ exitCode: 1, signal: null, stoppedFor: null });
  takeOutput = () => ({ stdout: "", stderr: "no input file\n" });
  write() {}
  startClock() {}
  stopClock() {}
  stop() {}
}
