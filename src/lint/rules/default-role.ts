import { quote } from "../../parser/names.js";
import { textOf } from "../../parser/tree.js";
import { defineRule } from "../rule.js";

export const defaultRole = defineRule({
  name: "default-role",
  optIn: true,
  summary: "Single backticks without a role give italics, not code.",
  bad: "Set `quota_volumes` to 10.\n",
  good: "Set ``quota_volumes`` to 10.\n",
  *check(page) {
    if (page.text.includes(".. default-role::")) return;
    for (const { node } of page.all("title_reference")) {
      if (node.written === undefined) continue;
      yield {
        at: page.spanOf(node),
        message: `${quote(textOf(node))} is in single backticks, without a role.`,
        suggestion: "Use double backticks for code, or name a role.",
      };
    }
  },
});
