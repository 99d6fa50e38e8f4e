// Reads a pasted shell session as commands with their output.

export interface Step {
  /** Empty for the text before the first command, and after a prompt at which nothing was typed. */
  command: string;
  output: string;
}

const PROMPT_FORMS = [
  String.raw`\[\d{1,6}\] ?[%$]`,
  String.raw`\[[^\]\n]{1,100}\] ?[$#%](?!\d)`,
  String.raw`[\w.-]{1,60}@[^$#%\n]{1,200}[$#%]`,
  String.raw`(?:[\w.-]{1,60}:)?[~/][^\s$]{0,200} ?\$`,
  String.raw`[\w.:~/-]{1,100}\$(?= )`,
  // A clock, a folder or a host before the sign. `n % 2` and `5 % of` are no prompts.
  String.raw`(?:\d\d:\d\d(?::\d\d)? )?(?:[\w.:~/-]{1,100} ?)?[$%❯](?= (?:cat |.{0,300}\.(?:smt2?|sy|cnf)\b))`,
  String.raw`\d\d:\d\d(?::\d\d)? [$%>]`,
  String.raw`(?:PS )?[A-Z]:\\[^>\n]{0,200}>`,
  String.raw`➜ {1,2}\S{1,100} (?:git:\(\S{1,100}\) )?(?:✗ )?`,
  String.raw`\$(?= |$|[\w./~-]{1,200} [^()]{0,300}$)`,
  String.raw`[%>❯](?= |$)`,
].join("|");
const PROMPT = new RegExp(String.raw`^ {0,4}(?:\([\w.-]{1,40}\) )?(?:${PROMPT_FORMS})[ \t]{0,8}`);
// After a file with no final line break, the next prompt stands on the file's last line.
const GLUED_PROMPT = new RegExp(String.raw`(?<=\((?:check-sat|check-synth|get-model|exit)\))(?=${PROMPT_FORMS})`, "gm");

const WORDS_ONLY = /^(?!-)[\w./\\~-]{1,200}(?: +[^\s()]{1,200}){1,30}$/;
const INPUT_FILE = /\S\.(?:smt2?|sy|cnf)(?:\.txt)?(?:\s|$)/i;
const STARTS_WITH_OPTION = /^\S{1,200} +(?:--?[a-z]|[a-z][\w.]{1,60}=\w)/i;

function commandIn(line: string): string | null {
  const prompt = PROMPT.exec(line);
  if (prompt) return line.slice(prompt[0].length).trim();
  const bare = line.trim();
  const isRun = bare.length < 1000 && (INPUT_FILE.test(bare) || STARTS_WITH_OPTION.test(bare)) && WORDS_ONLY.test(bare);
  return isRun ? bare : null;
}

/** `isCommand` has the last word on a line that looks like one. */
export function readTranscript(text: string, isCommand: (command: string) => boolean = () => true): Step[] {
  const steps = [{ command: "", lines: [] as string[] }];
  for (const line of text.replace(GLUED_PROMPT, "\n").split("\n")) {
    const last = steps.at(-1);
    const command = commandIn(line);
    if (last?.lines.length === 0 && last.command.endsWith(" \\"))
      last.command = last.command.slice(0, -1) + line.trim();
    else if (command !== null && isCommand(command)) steps.push({ command, lines: [] });
    else last?.lines.push(line);
  }
  return steps.map(({ command, lines }) => ({ command, output: lines.join("\n") }));
}
