// `--explain`: everything that was weighed for one issue, as plain text for a terminal.
import type { Judgement } from "../../issues/judge.js";
import type { Evidence, Weighing } from "../../threads/evidence.js";

function evidenceLines(sign: string, { summary, quote, url }: Evidence): string[] {
  return [
    `${sign} ${summary}`,
    ...[quote && `"${quote.replace(/\s+/g, " ")}"`, url].flatMap((line) => (line ? `    ${line}` : [])),
  ];
}

function weighed({ supporting, opposing }: Weighing): string[] {
  const lines = [
    ...supporting.flatMap((evidence) => evidenceLines("for:", evidence)),
    ...opposing.flatMap((evidence) => evidenceLines("against:", evidence)),
  ];
  return lines.length > 0 ? lines : ["no evidence either way"];
}

function block(heading: string, lines: readonly string[] = []): string {
  return [heading, ...lines.map((line) => `  ${line}`)].join("\n");
}

export function explanation(judgement: Judgement): string {
  const { reading, nature, closure, duplicates, direction, missing, notable, rerun, dismissed } = judgement;
  const strength = (isStrong: boolean): string => (isStrong ? "strong" : "weak");
  const canonical = duplicates.duplicateOf ? `#${duplicates.duplicateOf.number}` : duplicates.elsewhere?.url;
  const blocks = [
    `#${reading.thread.number} ${reading.thread.title}\n${reading.thread.url}`,
    block(
      `Kind: ${[nature.kind, nature.soundness && "soundness", nature.performance && "performance"].filter(Boolean).join(", ")}`,
      nature.soundnessEvidence && evidenceLines("for:", nature.soundnessEvidence),
    ),
    block(
      `Close: ${closure.closure ? `yes, ${closure.closure.reason}` : closure.nearMiss ? "no, but worth a look" : "no"}`,
      weighed(closure),
    ),
    block(`Duplicate: ${canonical ? `yes, of ${canonical}` : "no"}`, [
      ...weighed(duplicates),
      ...duplicates.related.map(
        ({ number, score, isStrong, reason }) => `#${number} (${strength(isStrong)}, ${score.toFixed(2)}): ${reason}`,
      ),
    ]),
    block(`Fix direction: ${direction.component ?? "no component is evident"}`, [
      ...direction.files.map(({ path, isStrong, reason }) => `${path} (${strength(isStrong)}): ${reason}`),
      ...(direction.suggestion ? [direction.suggestion] : []),
    ]),
    block(`Missing: ${missing.join(", ") || "nothing"}`),
    block(
      `Notable: ${notable?.priority ?? "no"}`,
      notable?.evidence.flatMap((evidence) => evidenceLines("for:", evidence)),
    ),
    rerun && rerun !== "pending"
      ? block(
          `Re-run: ${rerun.verdict}`,
          rerun.reruns.flatMap(({ name, verdict, reason, earlier, current }) => [
            `${name}: ${verdict}, ${reason}`,
            ...[earlier, current]
              .flatMap((run) => (run ? `${run.build.name}:\n${run.transcript ?? ""}`.split("\n") : []))
              .map((line) => `    ${line}`),
          ]),
        )
      : block(`Re-run: ${rerun ?? "nothing was run"}`),
    ...dismissed.map(({ point, url }) => block(`Dismissed by a maintainer: ${point}`, [url])),
  ];
  return `${blocks.join("\n\n")}\n`;
}
