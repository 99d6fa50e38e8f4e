// Each file of threads/ holds invented threads, model-written and model-labelled, and what `must` be judged of them all.
// Beside it is everything that is read from them. `npm run golden` rewrites that, but cannot change what must hold.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { z3 } from "../../src/config/profiles/z3/index.js";
import { configSchema } from "../../src/config/schema.js";
import { dueComments } from "../../src/issues/comments/due.js";
import { raiseFlags } from "../../src/issues/flags.js";
import { createJudge } from "../../src/issues/judge.js";
import { survey } from "../../src/issues/survey.js";
import { conversationOf } from "../../src/threads/conversation.js";
import { extractReproducers } from "../../src/threads/reproducers/index.js";
import { speechOf } from "../../src/threads/speech.js";
import { scratchRepository } from "../support/git.js";
import { REPOSITORY, day, thread } from "../support/threads.js";

const FOLDER = fileURLToPath(new URL("threads", import.meta.url));
const OTHERS = [thread({ number: 1, title: "Gears" }), thread({ number: 2, title: "Axles" })];
// Single words that only qualify other statements, and stand in every second clause.
const MINOR = ["compares", "bookkeeping", "names-build", "demands", "explains-input", "also", "differs"];
const config = configSchema.parse({});
const now = day(30);

function read(fields, history) {
  const threads = [...OTHERS, thread({ number: 7, ...fields })];
  const issues = new Map(threads.map((one) => [one.number, { thread: one, ours: [] }]));
  const known = survey({ repository: REPOSITORY, profile: z3, config, issues, source: { history, index: null }, now });
  const reading = known.readings.get(7);
  const judgement = createJudge(known, new Map())(reading);
  const flags = raiseFlags([judgement], () => false);
  return {
    opening: speechOf(reading.opening, reading),
    replies: conversationOf(reading, known.maintainers).replies,
    reproducers: extractReproducers(reading, { profile: z3, attachments: [] }),
    judged: {
      kind: judgement.nature.kind,
      soundness: judgement.nature.soundness,
      closable: judgement.closure.closure !== null,
      reason: judgement.closure.closure?.reason,
      duplicateOf: judgement.duplicates.duplicateOf?.number ?? null,
      lacksInformation: judgement.missing.length > 0,
      comment: dueComments(flags, () => [], config.comments, now)[0]?.point ?? null,
    },
  };
}

function statementText({ what, stance, isNegated, about, when, build, symptom, value, target, limit }) {
  const details = [
    stance !== "asserted" && stance,
    isNegated && stance !== "denied" && "not",
    about !== "issue" && `of ${about}`,
    ...[when, build, symptom, value, limit],
    target && (target.sha ?? `#${target.number}`),
  ].filter(Boolean);
  return details.length > 0 ? `${what}(${details.join(", ")})` : what;
}

function postLines(who, text, { statements }) {
  const said = statements.filter(({ what }) => !MINOR.includes(what)).map(statementText);
  return [`${who}: ${text.replace(/\s+/g, " ").trim()}`, ...(said.length > 0 ? [`  says ${said.join(" ")}`] : [])];
}

function openingLines({ title }, { opening, reproducers }) {
  return [
    ...postLines("opening", `${title} / ${opening.sentences.join(" ")}`, opening),
    ...reproducers.map(
      ({ name, options, symptom }) => `  runs ${[name, ...options].join(" ")}: ${symptom?.kind ?? "no symptom"}`,
    ),
  ];
}

function replyLines({ replies, judged }) {
  const holding = Object.entries(judged).filter(([, value]) => value);
  return [
    ...replies.flatMap((turn) => postLines(turn.post.actor.login, turn.post.prose, turn)),
    `=> ${holding.map(([key, value]) => (value === true ? key : `${key} ${value}`)).join(", ")}`,
  ];
}

it.each(readdirSync(FOLDER).filter((name) => name.endsWith(".yml")))("reads %s", async (name) => {
  const { must, threads, ...shared } = parse(readFileSync(join(FOLDER, name), "utf8"));
  const repository = scratchRepository();
  repository.commit("Start");
  const history = await repository.history();
  let lastOpening = "";
  const blocks = threads.flatMap((entry) => {
    const { replies = [], ...fields } = { ...shared, ...(Array.isArray(entry) ? { replies: entry } : entry) };
    const found = read({ ...fields, timeline: replies }, history);
    expect.soft(found.judged, JSON.stringify(entry)).toMatchObject(must);
    const opening = openingLines(fields, found).join("\n");
    const isNew = opening !== lastOpening;
    lastOpening = opening;
    return [...(isNew ? [opening] : []), ...replyLines(found), ""];
  });
  await expect(blocks.join("\n")).toMatchFileSnapshot(join(FOLDER, name.replace(/yml$/, "expected.txt")));
});
