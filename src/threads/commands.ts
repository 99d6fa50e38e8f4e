// What people tell us to do, in a line that begins with `/solverbot`.

export interface Command {
  /** In lower case. Empty if the line holds no word more. */
  name: string;
  rest: string;
}

const COMMAND = /^ {0,3}\/solverbot(?![\w/-])[ \t:,]*([\w-]*)(.*)$/gim;

/** `prose` holds no quotation and no code block, in which a command is only shown. */
export function commandsIn(prose: string): Command[] {
  return [...prose.matchAll(COMMAND)].map(([, name = "", rest = ""]) => ({ name: name.toLowerCase(), rest }));
}
