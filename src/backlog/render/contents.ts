// What the backlog report is written from.
import type { RenderContext } from "../../issues/comments/wording.js";
import type { Flag } from "../../issues/flags.js";
import type { TrendPoint } from "../../report/trend.js";
import type { Departures } from "../departures.js";
import type { Regression } from "../regressions.js";

export interface IssueCounts {
  open: number;
  /** Open issues examined in this or an earlier run. */
  covered: number;
  analysed: number;
}

export interface Circumstances {
  /** What this run could not do. Plain text; code may stand in backticks. */
  notes: readonly string[];
  lastRun: string | null;
  trend: readonly TrendPoint[];
  /** The build that reproducers ran on; null if none was given. */
  solver: string | null;
  runUrl: string | undefined;
}

export interface BacklogReport extends RenderContext, Circumstances {
  now: string;
  flags: readonly Flag[];
  regressions: readonly Regression[];
  departures: Departures;
  coverage: IssueCounts;
  commented: number;
  profile: string;
}
