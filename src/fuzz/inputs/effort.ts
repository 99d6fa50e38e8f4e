// Where the fuzzer spends its time. Each choice (a theory, option, tactic or operator) has a weight.

const INTEREST = { least: 0.01, most: 3 };
const YIELD = { least: 0.1, most: 5 };
// How much of a running mean one new input makes up, once there have been many.
const LEARNING_RATE = 0.03;
// The first inputs of a choice count as if this many ordinary ones had gone before.
const PRIOR_INPUTS = 5;
const UNWANTED = 0.1;

const clamped = (value: number, { least, most }: typeof YIELD): number => Math.min(most, Math.max(least, value));

/** Running means over the inputs that made a choice. */
interface Tally {
  inputs: number;
  cost: number;
  gain: number;
}

function add(tally: Tally, cost: number, gain: number, leastRate: number): void {
  const rate = Math.max(leastRate, 1 / ++tally.inputs);
  tally.cost += (cost - tally.cost) * rate;
  tally.gain += (gain - tally.gain) * rate;
}

export class Effort {
  private readonly interest = new Map<string, number>();
  private readonly tallies = new Map<string, Tally>();
  private readonly all: Tally = { inputs: 0, cost: 10, gain: 1 };

  /**
   * `refused`: choices that are never made. Unless `adapts`, the weights stay as they are, and so an input depends on
   * its seed alone.
   */
  constructor(
    private readonly refused: ReadonlySet<string>,
    private readonly adapts: boolean,
  ) {}

  weightOf = (choice: string): number => {
    // An option is also refused by its name, with any value.
    if (this.refused.has(choice) || this.refused.has(choice.replace(/(?<=\w)=.*/, ""))) return 0;
    const tally = this.tallies.get(choice);
    return (this.interest.get(choice) ?? 1) * (tally ? clamped((tally.gain * this.all.cost) / tally.cost, YIELD) : 1);
  };

  /** These choices led to a bug that was not known. */
  reward(choices: readonly string[]): void {
    if (this.adapts) this.scale(choices, 1.3);
  }

  /** These are at the heart of a bug that has been hit before. */
  shun(choices: readonly string[]): void {
    if (this.adapts) this.scale(choices, 0.5);
  }

  /** Maintainers do not want the bugs that need these. */
  damp(choices: readonly string[]): void {
    this.scale(choices, UNWANTED);
  }

  /** A choice is made as often as it gives new edges for its time. Where none gives any, each gets about the same time. */
  charge(choices: readonly string[], milliseconds: number, newEdges = 0): void {
    if (!this.adapts) return;
    const gain = 0.5 + Math.sqrt(newEdges);
    // A choice is compared with the inputs of its own time, since new edges grow scarce.
    const scale = this.all.inputs > 0 ? this.all.gain : gain;
    for (const choice of choices) {
      const tally = this.tallies.get(choice) ?? { inputs: PRIOR_INPUTS, cost: this.all.cost, gain: 1 };
      this.tallies.set(choice, tally);
      add(tally, milliseconds, gain / scale, LEARNING_RATE);
    }
    add(this.all, milliseconds, gain, LEARNING_RATE / 5);
  }

  private scale(choices: readonly string[], factor: number): void {
    for (const choice of choices)
      this.interest.set(choice, clamped((this.interest.get(choice) ?? 1) * factor, INTEREST));
  }
}
