const SECRET_NAME = /TOKEN|SECRET|PASSWORD|CREDENTIAL|^INPUT_|^SOLVERBOT_INPUTS$/i;

/** Our environment without credentials, for tools that we trust but that have no need of them. */
export function childEnvironment(additions: Record<string, string> = {}, base = process.env): NodeJS.ProcessEnv {
  return {
    ...Object.fromEntries(Object.entries(base).filter(([name]) => !SECRET_NAME.test(name))),
    ...additions,
  };
}
