// Measures resident memory. An address-space limit would be simpler, but sanitizers and WebAssembly reserve terabytes.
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

function groupOf(pid: string): number {
  const stat = procFile(pid, "stat");
  return Number(stat.slice(stat.lastIndexOf(")") + 2).split(" ", 3)[2]);
}

function fromProc(groups: ReadonlySet<number>): [number, number][] {
  const pids = readdirSync("/proc").filter((name) => /^\d+$/.test(name));
  groupByPid = new Map(pids.map((pid) => [pid, groupByPid.get(pid) ?? groupOf(pid)]));
  return [...groupByPid].flatMap(([pid, group]): [number, number][] =>
    groups.has(group) ? [[group, Number(/^VmRSS:\s+(\d+)/m.exec(procFile(pid, "status"))?.[1] ?? 0)]] : [],
  );
}

function fromPs(): [number, number][] {
  const lines = execFileSync("ps", ["-A", "-o", "pgid=,rss="], { encoding: "utf8" }).trim().split("\n");
  return lines.map((line) => line.trim().split(/\s+/).map(Number) as [number, number]);
}

/** Megabytes in use by each of the process groups. */
export function memoryOfGroups(groups: ReadonlySet<number>): Map<number, number> {
  const totals = new Map<number, number>();
  for (const [group, kilobytes] of process.platform === "linux" ? fromProc(groups) : fromPs()) {
    totals.set(group, (totals.get(group) ?? 0) + kilobytes / 1024);
  }
  return totals;
}
