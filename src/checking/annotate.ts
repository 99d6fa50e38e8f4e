// Adds to findings what the tracker and the config know about them.
import type { Profile } from "../config/profile.js";
import type { Config } from "../config/schema.js";
import { readFailures } from "../findings/failure.js";
import type { Finding } from "../findings/finding.js";
import { tellingKey } from "../findings/signature.js";
import { commentsOf, type Thread } from "../github/thread.js";
import { groupByEach, unique } from "../support/collections.js";
import { natureOf } from "../threads/nature/index.js";
import { readThread } from "../threads/reading.js";

/** An issue that we filed for it, or one about a wrong result that has all of its options and operators. */
function isAbout(thread: Thread, { fingerprint, keywords = [] }: Finding): boolean {
  if (thread.body.includes(fingerprint)) return true;
  const hasAll = keywords.length >= 2 && keywords.every((word) => thread.body.includes(word));
  return hasAll && natureOf(readThread(thread)).soundness;
}

export function annotate(
  findings: readonly Finding[],
  openIssues: readonly Thread[],
  profile: Profile,
  config: Config,
): Finding[] {
  const issuesByKey = groupByEach(findings.some(({ signature }) => signature) ? openIssues : [], (thread) =>
    [thread.body, ...commentsOf(thread).map(({ body }) => body)]
      .flatMap(readFailures)
      .map((failure) => tellingKey(failure, profile)),
  );
  return findings.map((finding) => ({
    ...finding,
    issues: unique([
      ...finding.issues,
      ...(finding.signature ? (issuesByKey.get(finding.signature) ?? []) : []).map(({ number }) => number),
      ...openIssues.filter((thread) => isAbout(thread, finding)).map(({ number }) => number),
    ]),
    dismissed: config.findings.dismiss.find(({ fingerprint }) => fingerprint.toLowerCase() === finding.fingerprint)
      ?.reason,
  }));
}
