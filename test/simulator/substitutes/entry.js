// The bundle's entry. SQLite is real, and a job can be killed before any statement.
import { Database } from "../../../src/store/database.js";
import { link } from "./link.js";

export { runCommandLine } from "../../../src/commands/program.js";
export { link };

const { open } = Database;
const { script, close } = Database.prototype;

for (const name of ["script", "run", "all"]) {
  const real = Database.prototype[name];
  Database.prototype[name] = function (...args) {
    return link.machine.step(() => real.apply(this, args));
  };
}

// For speed, a state file is a database in memory that stays open until its world ends.
Database.open = async (path) => {
  const { databases } = link.machine;
  if (!databases.has(path)) {
    const db = await open(":memory:");
    // SQLite refuses to roll back where no transaction is open.
    const rollBack = () => script.call(db, "ROLLBACK").catch(() => undefined);
    databases.set(path, { db, rollBack, close: () => close.call(db) });
  }
  return databases.get(path).db;
};
Database.prototype.close = () => Promise.resolve();
