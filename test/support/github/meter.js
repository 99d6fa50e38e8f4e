// Time, and the hourly allowance that depends on it.

const HOUR_MS = 3_600_000;

/** GitHub's times are whole seconds, so equal ones are common. */
export const isoSeconds = (time) => `${new Date(time).toISOString().slice(0, 19)}Z`;

export function createClock(start) {
  let stoppedAt = start === undefined ? undefined : new Date(start).getTime();
  let offset = 0;
  return {
    now: () => new Date((stoppedAt ?? Date.now()) + offset),
    set(time) {
      stoppedAt = new Date(time).getTime();
      offset = 0;
    },
    advance(milliseconds) {
      offset += milliseconds;
    },
  };
}

/** One pool, shared by all tokens as a repository's workflows share theirs. */
export function createMeter(resource, allowance, clock) {
  let used = 0;
  let resetAt = -Infinity;
  return {
    charge(cost) {
      const now = clock.now().getTime();
      if (now >= resetAt) {
        used = 0;
        resetAt = Math.floor(now / 1000) * 1000 + HOUR_MS;
      }
      const limit = allowance[resource];
      const isAllowed = used < limit;
      if (isAllowed) used += cost;
      const remaining = Math.max(0, limit - used);
      const figures = { limit, remaining, used, reset: resetAt / 1000, resource };
      return {
        isAllowed,
        rateLimit: { cost, limit, remaining, used, resetAt: isoSeconds(resetAt) },
        headers: Object.fromEntries(
          Object.entries(figures).map(([name, value]) => [`x-ratelimit-${name}`, `${value}`]),
        ),
      };
    },
  };
}
