// Where the fuzzer spends its time. Each choice (a theory, option, tactic or operator) has a weight.

const LEAST = 0.02;
const MOST = 4;

export class Effort {
  private readonly weights = new Map<string, number>();

  /**
   * `refused`: choices that are never made. Unless `adapts`, the weights stay as they are, and so an input depends on
   * its seed alone.
   */
  constructor(
    private readonly refused: ReadonlySet<string>,
    private readonly adapts: boolean,
  ) {}

  weightOf = (choice: string): number => (this.refused.has(choice) ? 0 : (this.weights.get(choice) ?? 1));

  /** These choices led to a bug that was not known. */
  reward(choices: readonly string[]): void {
    this.scale(choices, 1.3);
  }

  /** These are at the heart of a bug that has been hit before. */
  shun(choices: readonly string[]): void {
    this.scale(choices, 0.6);
  }

  /** Choices that cost a timeout or a refusal fade, and recover as inputs with them run well. */
  note(choices: readonly string[], wasWasted: boolean): void {
    if (wasWasted) this.scale(choices, 0.85);
    else
      this.scale(
        choices.filter((choice) => this.weightOf(choice) < 1),
        1.004,
      );
  }

  private scale(choices: readonly string[], factor: number): void {
    if (!this.adapts) return;
    for (const choice of choices)
      this.weights.set(choice, Math.min(MOST, Math.max(LEAST, this.weightOf(choice) * factor)));
  }
}
