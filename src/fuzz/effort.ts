// Where the fuzzer spends its time. Each choice (a theory, option, tactic or operator) has a weight.

const INTEREST = { least: 0.01, most: 3 };
const THRIFT = { least: 0.1, most: 2 };
// How much of a running mean one new cost makes up.
const LEARNING_RATE = 0.03;

const clamped = (value: number, { least, most }: typeof THRIFT): number => Math.min(most, Math.max(least, value));

export class Effort {
  private readonly interest = new Map<string, number>();
  private readonly costs = new Map<string, number>();
  private meanCost = 10;

  /**
   * `refused`: choices that are never made. Unless `adapts`, the weights stay as they are, and so an input depends on
   * its seed alone.
   */
  constructor(
    private readonly refused: ReadonlySet<string>,
    private readonly adapts: boolean,
  ) {}

  weightOf = (choice: string): number => {
    if (this.refused.has(choice)) return 0;
    const thrift = clamped(this.meanCost / (this.costs.get(choice) ?? this.meanCost), THRIFT);
    return (this.interest.get(choice) ?? 1) * thrift;
  };

  /** These choices led to a bug that was not known. */
  reward(choices: readonly string[]): void {
    this.scale(choices, 1.3);
  }

  /** These are at the heart of a bug that has been hit before. */
  shun(choices: readonly string[]): void {
    this.scale(choices, 0.5);
  }

  /** Choices that make inputs slow are made less often, so that each gets about the same time. */
  charge(choices: readonly string[], milliseconds: number): void {
    if (!this.adapts) return;
    for (const choice of choices) {
      const cost = this.costs.get(choice) ?? this.meanCost;
      this.costs.set(choice, cost + (milliseconds - cost) * LEARNING_RATE);
    }
    this.meanCost += ((milliseconds - this.meanCost) * LEARNING_RATE) / 10;
  }

  private scale(choices: readonly string[], factor: number): void {
    if (!this.adapts) return;
    for (const choice of choices)
      this.interest.set(choice, clamped((this.interest.get(choice) ?? 1) * factor, INTEREST));
  }
}
