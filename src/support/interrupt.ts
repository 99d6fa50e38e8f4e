const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Lets `work` wind up in good order after a first interrupt. A second one ends the process. */
export async function whileInterruptible<T>(work: (isInterrupted: () => boolean) => Promise<T>): Promise<T> {
  let isInterrupted = false;
  const onSignal = (): void => {
    if (isInterrupted) process.exit(130);
    isInterrupted = true;
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    return await work(() => isInterrupted);
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
