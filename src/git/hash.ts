// A commit's hash as messages and reports give it.
export function abbreviated(sha: string): string {
  return sha.slice(0, 7);
}
