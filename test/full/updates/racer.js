// One of the racing processes: it tries to take each row that its parent names, and answers whether it did.
import { defineTable, openDatabase } from "../../../dist/reference-updates.js";

const [url, name] = process.argv.slice(2);
const prizes = defineTable("prizes", { id: "string", holder: "string", wins: "integer" });
const database = await openDatabase(url);

process.on("message", async (id) => {
  const values = { holder: name, wins: prizes.columns.wins.plus(1) };
  process.send(await database.conditionalUpdate(prizes, { values, expected: { id, holder: null } }));
});
process.on("disconnect", () => database.close());
process.send("ready");
