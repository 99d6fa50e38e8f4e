import { Database } from "../../../src/store/database.js";
import { withState as withChecked } from "../../../src/store/state-file.js";
import { link } from "./link.js";

export * from "../../../src/store/state-file.js";

/** A state is migrated and checked for damage once, since nothing here damages one. */
export async function withState(path, log, work, settings) {
  const { databases } = link.machine;
  if (databases.get(path)?.isReady) return work(await Database.open(path));
  const ready = (db) => {
    databases.get(path).isReady = true;
    return work(db);
  };
  return withChecked(path, log, ready, settings);
}
