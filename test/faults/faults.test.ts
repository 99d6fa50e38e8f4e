import { it } from "vitest";
import { runSchedule } from "./schedule.js";

const SCHEDULES = Number(process.env.FAULT_SCHEDULES ?? 12);

it.each(Array.from({ length: SCHEDULES }, (_, seed) => seed))(
  "bad day %i posts nothing twice, hides no failure, and heals",
  runSchedule,
);
