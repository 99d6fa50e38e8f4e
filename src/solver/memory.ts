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

function fromProc(groups: ReadonlySet<number>): [number, number][] {
  return readdirSync("/proc").flatMap((pid): [number, number][] => {
    const stat = /^\d+$/.test(pid) ? procFile(pid, "stat") : "";
    const group = Number(stat.slice(stat.lastIndexOf(")") + 2).split(" ", 3)[2]);
    return groups.has(group) ? [[group, Number(/^VmRSS:\s+(\d+)/m.exec(procFile(pid, "status"))?.[1] ?? 0)]] : [];
  });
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
