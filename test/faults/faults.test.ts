import { it } from "vitest";
import { lacks } from "../support/tools.js";
import { runEvents } from "./events.js";
import { runSchedule } from "./schedule.js";

const SCHEDULES = Number(process.env.FAULT_SCHEDULES ?? 12);

it.each(Array.from({ length: SCHEDULES }, (_, seed) => seed))(
  "bad day %i posts nothing twice, hides no failure, and heals",
  runSchedule,
);

it.skipIf(lacks("z3")).each(Array.from({ length: Math.ceil(SCHEDULES / 3) }, (_, seed) => seed))(
  "bad day %i answers no event twice, hides no failure, and heals",
  runEvents,
);
