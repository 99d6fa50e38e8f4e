// The files of this folder are bundled with src/. Each stands in for the module that bundle.js names beside it.

/** The machine of the world under way. */
export const link = { machine: undefined };

/** An error of the simulator's own must not pass for a tool that failed. */
export function onMachine(act, isExpected = () => false) {
  const { machine } = link;
  return machine.step(() => {
    try {
      return act(machine);
    } catch (error) {
      if (!isExpected(error)) machine.errors.push(error);
      throw error;
    }
  });
}

/** For speed: what `make` gave for this key earlier in the world. */
export function remembered(key, make) {
  const { memory } = link.machine;
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key);
}
