import { createHash } from "node:crypto";

export const hashOf = (text) => createHash("sha1").update(text).digest("hex");

/** Each purpose has a stream of its own, so that a change in how often solvers run leaves the world as it was. */
export function randomFor(seed, purpose) {
  let state = parseInt(hashOf(`${seed} ${purpose}`).slice(0, 8), 16);
  function fraction() {
    state = (state + 0x9e3779b9) | 0;
    const once = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return ((twice ^ (twice >>> 16)) >>> 0) / 2 ** 32;
  }
  const between = (least, most) => least + fraction() * (most - least);
  const whole = (least, most) => Math.floor(between(least, most + 1));
  return {
    between,
    whole,
    chance: (odds) => fraction() < odds,
    pick: (items) => items[whole(0, items.length - 1)],
    /** One of the keys of `weights`. */
    weighted(weights) {
      const entries = Object.entries(weights);
      let left = fraction() * entries.reduce((sum, [, weight]) => sum + weight, 0);
      return entries.find(([, weight]) => (left -= weight) < 0)[0];
    },
  };
}
