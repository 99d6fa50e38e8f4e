import { setMaxListeners } from "node:events";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
// Under npx or timeout, one interrupt arrives twice: through the process group, and passed on.
const ECHO_MS = 300;

/** Lets `work` wind up in good order after a first interrupt. A second one ends the process. */
export async function whileInterruptible<T>(
  work: (isInterrupted: () => boolean, interrupt: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  // Each running tool listens.
  setMaxListeners(0, controller.signal);
  let firstAt: number | undefined;
  const onSignal = (): void => {
    if (performance.now() - (firstAt ??= performance.now()) > ECHO_MS) process.exit(130);
    controller.abort();
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    return await work(() => controller.signal.aborted, controller.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
