import type { BlockRule } from "../reader.js";
import { located } from "./literal-block.js";

export const doctestBlock: BlockRule = {
  starts: ">",
  pattern: /^>>>(?: |$)/,
  read(reader) {
    const { lines, row } = reader;
    reader.row = lines.nextBlank(row);
    const passage = lines.passage(row, reader.row);
    reader.blocks.push(located({ type: "doctest_block", value: passage.text, position: passage.position() }, passage));
    return true;
  },
};
