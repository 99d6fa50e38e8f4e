/** Progress for the person watching. Results never go through it. */
export interface Log {
  debug(message: string): void;
  info(message: string): void;
  /** A line that the next one replaces. A log gets one a minute. */
  status?: (line: () => string) => void;
  warn: (message: string) => void;
}
