/** Progress for the person watching. Results never go through it. */
export interface Log {
  debug(message: string): void;
  info(message: string): void;
  warn(message: string): void;
}
