// A small Mermaid chart of how some counts have moved over the last runs.
import type { Progress } from "../store/progress.js";
import { folded, paragraphs } from "./markdown.js";

export interface TrendPoint {
  /** A day has one point, that of its last run. */
  date: string;
  counts: Record<string, number>;
}

const POINTS_KEPT = 14;
// Mermaid draws no legend, so each colour has an emoji to stand for it.
const COLOURS = [
  ["⬜", "#c9d1d9"],
  ["🟥", "#dd2e44"],
  ["🟩", "#2da44e"],
  ["🟦", "#2f81f7"],
  ["🟧", "#f4900c"],
] as const;

/** Adds this run's counts to those that are stored, and gives them all. */
export async function recordTrend(
  progress: Progress,
  now: string,
  counts: TrendPoint["counts"],
): Promise<TrendPoint[]> {
  const date = now.slice(0, 10);
  const earlier = (await progress.get<TrendPoint[]>("trend", [])).filter((point) => point.date < date);
  const trend = [...earlier, { date, counts }].slice(-POINTS_KEPT);
  await progress.set("trend", trend);
  return trend;
}

/** The first count is drawn as bars and the others as lines. One point is no trend. */
export function trendChart(heading: string, trend: readonly TrendPoint[]): string | null {
  const series = Object.keys(trend.at(-1)?.counts ?? {}).slice(0, COLOURS.length);
  if (trend.length < 2 || series.length === 0) return null;
  const valuesOf = (name: string): number[] => trend.map(({ counts }) => counts[name] ?? 0);
  const settings = {
    xyChart: { height: 260 },
    themeVariables: { xyChart: { plotColorPalette: COLOURS.map(([, colour]) => colour).join(",") } },
  };
  const chart = [
    `%%{init: ${JSON.stringify(settings)}}%%`,
    "xychart-beta",
    `  x-axis [${trend.map(({ date }) => `"${date.slice(5)}"`).join(", ")}]`,
    `  y-axis 0 --> ${Math.max(10, ...series.flatMap(valuesOf))}`,
    ...series.map((name, index) => `  ${index === 0 ? "bar" : "line"} [${valuesOf(name).join(", ")}]`),
  ];
  const legend = series.map((name, index) => `${COLOURS[index]?.[0] ?? ""} ${name}`).join(" · ");
  return folded(heading, paragraphs(["```mermaid", ...chart, "```"].join("\n"), legend));
}
