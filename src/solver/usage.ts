// Measures running processes. Memory is the resident part, since sanitizers and WebAssembly reserve terabytes.
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";

function procFile(pid: string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "latin1");
  } catch {
    // The process ended between the listing and the read.
    return "";
  }
}

// A process keeps its group, so each is looked up once.
let groupByPid = new Map<string, number>();

function familyOf(pid: string): { group: number; session: number } {
  const stat = procFile(pid, "stat");
  const [, , group, session] = stat.slice(stat.lastIndexOf(")") + 2).split(" ", 4);
  return { group: Number(group), session: Number(session) };
}

const allPids = (): string[] => readdirSync("/proc").filter((name) => /^\d+$/.test(name));

/** The process groups that were started under a session's leader. Known only on Linux. */
export function groupsInSession(leader: number): number[] {
  const families = process.platform === "linux" ? allPids().map(familyOf) : [];
  return families.flatMap(({ group, session }) => (session === leader ? group : []));
}

type Sample = [group: number, kilobytes: number, waitedNanoseconds?: number, threads?: number];

function fromProc(groups: ReadonlySet<number>): Sample[] {
  groupByPid = new Map(allPids().map((pid) => [pid, groupByPid.get(pid) ?? familyOf(pid).group]));
  return [...groupByPid].flatMap(([pid, group]): Sample[] => {
    if (!groups.has(group)) return [];
    const status = procFile(pid, "status");
    const [kilobytes = 0, threads] = [/^VmRSS:\s+(\d+)/m, /^Threads:\s+(\d+)/m].map((field) =>
      Number(field.exec(status)?.[1] ?? 0),
    );
    return [[group, kilobytes, Number(procFile(pid, "schedstat").split(" ")[1] ?? 0), threads]];
  });
}

function fromPs(): Sample[] {
  const lines = execFileSync("ps", ["-A", "-o", "pgid=,rss="], { encoding: "utf8" }).trim().split("\n");
  return lines.map((line) => line.trim().split(/\s+/).map(Number) as Sample);
}

export interface Usage {
  megabytes: number;
  threads: number;
  /** The longest that one of its processes has waited for a processor. */
  waitedSeconds: number;
}

export function usageOfGroups(groups: ReadonlySet<number>): Map<number, Usage> {
  const totals = new Map<number, Usage>();
  for (const [group, kilobytes, waited = 0, own = 1] of process.platform === "linux" ? fromProc(groups) : fromPs()) {
    const { megabytes = 0, threads = 0, waitedSeconds = 0 } = totals.get(group) ?? {};
    totals.set(group, {
      megabytes: megabytes + kilobytes / 1024,
      threads: threads + own,
      waitedSeconds: Math.max(waitedSeconds, waited / 1e9),
    });
  }
  return totals;
}
