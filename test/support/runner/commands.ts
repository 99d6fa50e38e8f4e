// How a step talks to the runner: commands in its output, and assignments in files.

const KNOWN = new Set(
  `add-mask add-matcher add-path debug echo endgroup error group notice remove-matcher save-state set-env set-output
  stop-commands warning`.split(/\s+/),
);
const ESCAPES = { "%0D": "\r", "%0A": "\n", "%3A": ":", "%2C": ",", "%25": "%" };

/** Fails the step, as opposed to an error that fails the test. */
export class StepFailure extends Error {}

const unescape = (text, pattern) => text.replace(pattern, (code) => ESCAPES[code]);

/** The runner also still obeys the older form, `##[name]`, and anywhere in a line. */
function commandIn(line, isKnown) {
  const [, name, list = "", message] =
    [/^\s*::([^\s:]+)(?: (.*?))?::(.*)$/s, /##\[([^\s\]]+)(?: ([^\]]*))?\](.*)$/s]
      .map((form) => form.exec(line))
      .find((match) => match && isKnown(match[1].toLowerCase())) ?? [];
  if (!name) return null;
  const pairs = [...list.matchAll(/([^=,; ]+)=([^,]*)/g)];
  return {
    name: name.toLowerCase(),
    properties: Object.fromEntries(pairs.map(([, key, value]) => [key, unescape(value, /%(0D|0A|3A|2C|25)/g)])),
    message: unescape(message, /%(0D|0A|25)/g),
  };
}

export function readOutput(lines) {
  const commands = [];
  let log = "";
  let resumeWord = null;
  for (const line of lines) {
    const command = commandIn(line, (name) => (resumeWord === null ? KNOWN.has(name) : name === resumeWord));
    if (!command) log += `${line}\n`;
    else if (resumeWord !== null) resumeWord = null;
    else if (command.name === "stop-commands") resumeWord = command.message.toLowerCase();
    else commands.push(command);
  }
  return { log, commands };
}

/** The format of GITHUB_OUTPUT and GITHUB_ENV. */
export function readAssignments(text) {
  const values = {};
  const lines = text.split("\n");
  while (lines.length > 0) {
    const line = lines.shift();
    if (line === "") continue;
    const [, name, operator, rest] = /^(.+?)(=|<<)(.*)$/s.exec(line) ?? [];
    if (!name) throw new StepFailure(`Invalid format '${line}'`);
    if (operator === "=") {
      values[name] = rest;
    } else {
      const end = lines.indexOf(rest);
      if (end < 0) throw new StepFailure(`Matching delimiter not found '${rest}'`);
      values[name] = lines
        .splice(0, end + 1)
        .slice(0, -1)
        .join("\n");
    }
  }
  return values;
}

/** What several steps or jobs said, together. */
export const gather = (parts) => ({
  log: parts.map(({ log = "" }) => log).join(""),
  summary: parts.map(({ summary = "" }) => summary).join(""),
  commands: parts.flatMap(({ commands = [] }) => commands),
  calls: parts.flatMap(({ calls = [] }) => calls),
});
