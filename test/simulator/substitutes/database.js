// SQLite is real, and a job can be killed before any statement. For speed, a state file is a database in memory that
// stays open until its world ends, and writes wait for the next read, since each call is a trip to another thread.
import { Database } from "../../../src/store/database.js";
import { link } from "./link.js";

const { open } = Database;
const { script, all, close } = Database.prototype;

function literalOf(value) {
  if (typeof value !== "string") return Buffer.isBuffer(value) ? `x'${value.toString("hex")}'` : String(value ?? null);
  return `'${value.replaceAll("'", "''")}'`;
}

function withValues(sql, values) {
  let next = 0;
  return sql.replace(/\?(\d*)/g, (_, number) => literalOf(values[number ? number - 1 : next++]));
}

async function flush(db) {
  const sql = db.waiting.splice(0).join(";\n");
  if (sql) await script.call(db, sql).catch((error) => link.machine.errors.push(error));
}

Object.assign(Database.prototype, {
  script(sql) {
    return link.machine.step(() => void this.waiting.push(sql));
  },
  run(sql, values = []) {
    return this.script(withValues(sql, values));
  },
  all(sql, values) {
    return link.machine.step(() => flush(this).then(() => all.call(this, sql, values)));
  },
  close: () => Promise.resolve(),
});

Database.open = async (path) => {
  const { databases } = link.machine;
  if (!databases.has(path)) {
    const db = Object.assign(await open(":memory:"), { waiting: [] });
    // SQLite refuses to roll back where no transaction is open.
    const rollBack = () => flush(db).then(() => script.call(db, "ROLLBACK").catch(() => undefined));
    databases.set(path, { db, rollBack, close: () => close.call(db) });
  }
  // An object of its own, or what the product keeps in memory beside a database would outlive the job.
  return Object.create(databases.get(path).db);
};
