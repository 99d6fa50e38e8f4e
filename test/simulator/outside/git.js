// Answers the git commands that solverbot gives, from an invented repository. Any other is the simulator's fault.
import { hashOf } from "../random.js";
import { holds, pathsChanged } from "../world/repository.js";

/** Git would end with an error. */
class Refusal extends Error {}

const lines = (items) => items.map((item) => `${item}\n`).join("");
const secondsOf = (commit) => Math.floor(commit.time / 1000);

/** Newest first, but no parent before its children. */
function inDateOrder(commits) {
  const children = new Map(commits.map((commit) => [commit, 0]));
  const count = ({ parents }, step) =>
    parents.filter((parent) => children.has(parent) && children.set(parent, children.get(parent) + step));
  for (const commit of commits) count(commit, 1);
  const ready = commits.filter((commit) => children.get(commit) === 0);
  const ordered = [];
  while (ready.length > 0) {
    ordered.push(ready.sort((a, b) => a.time - b.time).pop());
    ready.push(...count(ordered.at(-1), -1).filter((parent) => children.get(parent) === 0));
  }
  return ordered;
}

function detailsOf(commit) {
  const { sha, parents, message } = commit;
  const changed = parents.length > 1 ? [] : pathsChanged(parents[0], commit);
  const fields = [sha, secondsOf(commit), secondsOf(commit), "Developer", "developer@example.org", `${message}\n`];
  return [...fields, ...changed.flatMap((path) => [parents.length > 0 ? "M" : "A", path]), ""].join("\0");
}

export class Git {
  /** The commit that each work tree has checked out. */
  heads = new Map();
  #blobs = new Map();

  constructor(repository) {
    this.repository = repository;
  }

  run(folder, args, input) {
    try {
      return { stdout: this.#output(folder, args, input) };
    } catch (error) {
      if (error instanceof Refusal) return { complaint: error.message };
      throw error;
    }
  }

  #output(folder, [command, ...args], input) {
    const head = this.heads.get(folder);
    if (!head) throw new Refusal("not a git repository");
    const { branches, releases } = this.repository;
    const known = (name) =>
      name === "HEAD" ? head : (branches.get(name) ?? releases.get(name) ?? this.repository.find(name));
    const named = (name) => {
      const commit = known(name.replace("^{commit}", ""));
      if (!commit) throw new Refusal(`bad revision '${name}'`);
      return commit;
    };
    const operands = args.filter((word) => !word.startsWith("-"));
    const answer = this.#answer(command, (flag) => args.includes(flag), operands, input, { head, known, named });
    if (answer === undefined) throw new Error(`The simulator does not know \`git ${command} ${args.join(" ")}\``);
    return answer;
  }

  #answer(command, hasFlag, [first, second], input, { head, known, named }) {
    const { commits, releases } = this.repository;
    const between = (tips, ends) =>
      commits.filter((one) => tips.some((tip) => holds(tip, one)) && !ends.some((end) => holds(end, one)));
    switch (command) {
      case "rev-parse":
        if (hasFlag("--verify")) return lines([named(first).sha]);
        if (hasFlag("--git-dir") || hasFlag("--git-path")) return lines([`.git/${first ?? ""}`]);
        return hasFlag("--show-prefix") ? "\n" : undefined;
      case "config":
        return "https://github.com/example/toy\n";
      case "ls-files":
        return "";
      case "ls-tree":
        return [...named(first).files].map(([path, text]) => `100644 blob ${this.#stored(text)}\t${path}\0`).join("");
      case "cat-file":
        if (first === "blob") return named(second.split(":")[0]).files.get(second.split(":")[1]);
        if (!hasFlag("--batch")) return undefined;
        return lines(input.map((hash) => `${hash} blob ${this.#blobs.get(hash).length}\n${this.#blobs.get(hash)}`));
      case "for-each-ref":
        return lines([...releases].map(([name, commit]) => `${name} ${commit.sha} ${secondsOf(commit)}  `));
      case "rev-list": {
        if (hasFlag("--missing=print")) return "";
        if (!hasFlag("--stdin") || !hasFlag("--parents")) return undefined;
        const tips = input.filter((name) => !name.startsWith("^") && (known(name) || !hasFlag("--ignore-missing")));
        const ends = input.flatMap((name) => (name.startsWith("^") ? named(name.slice(1)) : []));
        const listed = inDateOrder(between(tips.map(named), ends));
        return lines(listed.map((commit) => [commit, ...commit.parents].map(({ sha }) => sha).join(" ")));
      }
      case "log": {
        if (hasFlag("--name-status")) return input.map((sha) => detailsOf(named(sha))).join("");
        if (hasFlag("--format=%H %ct")) return `${head.sha} ${secondsOf(head)}\n`;
        if (!hasFlag("--format=%B")) return undefined;
        const [from, to] = first.split("..").map(named);
        return between([to], [from])
          .flatMap(({ parents, message }) => (parents.length > 1 ? [] : `${message}\n\0`))
          .join("");
      }
      case "merge-base":
        if (!hasFlag("--is-ancestor"))
          return lines([commits.findLast((one) => holds(named(first), one) && holds(named(second), one)).sha]);
        if (holds(named(second), named(first))) return "";
        throw new Refusal("it ended with 1");
      case "diff":
        if (hasFlag("--name-only")) return pathsChanged(named(first), head).join("\0");
        return first === "HEAD" ? "" : undefined;
      case "diff-tree":
        return lines(pathsChanged(named(first), named(second)).map((path) => `M\t${path}`));
    }
  }

  #stored(text) {
    const hash = hashOf(text);
    this.#blobs.set(hash, text);
    return hash;
  }
}
