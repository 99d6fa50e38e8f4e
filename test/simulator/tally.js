// The sum of many worlds, and the bar that it must clear.
const MOST_FLAKY_FALSE = 0.01;
// One unlucky run gives several false claims, so among fewer claims than this, a higher share is within chance.
const SMALL_SAMPLE = { claims: 2000, mostFalse: 0.04 };
const LEAST_NAMED = 0.95;
const SEEDS_SHOWN = 12;

const percent = (part, whole) => `${part} of ${whole} (${whole ? ((100 * part) / whole).toFixed(2) : "0"}%)`;

function count(table, key, isHit) {
  const row = (table[key] ??= { all: 0, hits: 0 });
  row.all++;
  row.hits += Number(Boolean(isHit));
}

/** Those that `npm test` runs, from seed 1. */
export const QUICK_WORLDS = 200;

export class Tally {
  worlds = 0;
  /** Hits are false claims, in `steady` and `flaky`, and changes that were named, in `named`. */
  steady = {};
  flaky = {};
  named = {};
  falseClaims = [];
  silences = [];

  add({ seed, claims, findable }) {
    this.worlds++;
    for (const { kind, text, isFlaky, falseBecause } of claims) {
      for (const key of [kind, "all"]) count(isFlaky ? this.flaky : this.steady, key, falseBecause);
      if (falseBecause) this.falseClaims.push({ seed, kind, isFlaky, text: `${text}: ${falseBecause}` });
    }
    for (const { kind, traits, isNamed } of findable) {
      for (const key of ["all", kind, ...traits]) count(this.named, key, isNamed);
      if (!isNamed) this.silences.push(seed);
    }
  }

  /** Empty if the bar is cleared. */
  failures() {
    const [flaky, named] = [this.flaky.all, this.named.all];
    const mostFalse = flaky?.all < SMALL_SAMPLE.claims ? SMALL_SAMPLE.mostFalse : MOST_FLAKY_FALSE;
    return [
      ...this.falseClaims.flatMap(({ seed, isFlaky, text }) =>
        isFlaky ? [] : `node bench/simulate.js --seed ${seed}: ${text}`,
      ),
      flaky?.hits > flaky?.all * mostFalse && `False claims on flaky bugs: ${percent(flaky.hits, flaky.all)}`,
      named?.hits < named?.all * LEAST_NAMED && `Fixes and causes named: only ${percent(named.hits, named.all)}`,
    ].filter(Boolean);
  }

  toString() {
    const none = { all: 0, hits: 0 };
    const seeds = (list) =>
      [...new Set(list)]
        .sort((a, b) => a - b)
        .slice(0, SEEDS_SHOWN)
        .join(" ");
    const row = (name, cells, rest) =>
      `${name.padEnd(26)}${cells.map((cell) => `${cell}`.padStart(8)).join("")}  ${rest}`;
    const kinds = Object.keys({ ...this.steady, ...this.flaky }).sort();
    const rows = kinds.map((kind) => {
      const [steady, flaky] = [this.steady[kind] ?? none, this.flaky[kind] ?? none];
      const failing = this.falseClaims.filter((claim) => claim.kind === kind);
      const listed = failing.filter(({ isFlaky }) => !isFlaky || steady.hits === 0).map(({ seed }) => seed);
      return row(kind, [steady.all, steady.hits, flaky.all, flaky.hits], seeds(listed));
    });
    const share = ({ hits, all } = none) => percent(hits, all);
    return [
      row("Claim", ["steady", "false", "flaky", "false"], "seeds"),
      ...rows,
      "",
      `Worlds: ${this.worlds}`,
      `False claims: ${share(this.steady.all)}`,
      `False claims on flaky bugs: ${share(this.flaky.all)}`,
      `Fixes and causes named: ${share(this.named.all)}`,
      ...Object.keys(this.named)
        .sort()
        .flatMap((key) => (key === "all" ? [] : `  ${key}: ${share(this.named[key])}`)),
      `Seeds with one not named: ${seeds(this.silences)}`,
    ].join("\n");
  }
}
