// Adds to findings what the tracker and the config know about them.
import type { Profile } from "../config/profile.js";
import type { Config } from "../config/schema.js";
import { commentsOf, type Thread } from "../github/thread.js";
import { groupBy, unique } from "../support/collections.js";
import { readFailures, type Failure } from "./failure.js";
import type { Finding } from "./finding.js";
import { signatureOf } from "./signature.js";

export function tellingKey(failure: Failure, profile: Profile): string | undefined {
  const { key, isTelling } = signatureOf(failure, profile);
  return isTelling ? key : undefined;
}

export function annotate(
  findings: readonly Finding[],
  openIssues: readonly Thread[],
  profile: Profile,
  config: Config,
): Finding[] {
  const sightings = (findings.some(({ signature }) => signature) ? openIssues : []).flatMap((thread) =>
    [thread.body, ...commentsOf(thread).map(({ body }) => body)]
      .flatMap(readFailures)
      .map((failure) => ({ key: tellingKey(failure, profile), number: thread.number })),
  );
  const issuesByKey = groupBy(sightings, ({ key }) => key);
  return findings.map((finding) => ({
    ...finding,
    issues: unique([
      ...finding.issues,
      ...((finding.signature && issuesByKey.get(finding.signature)) || []).map(({ number }) => number),
    ]),
    dismissed: config.findings.dismiss.find(({ fingerprint }) => fingerprint.toLowerCase() === finding.fingerprint)
      ?.reason,
  }));
}
