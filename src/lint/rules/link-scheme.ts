import { quote } from "../../parser/names.js";
import { defineRule } from "../rule.js";

export const linkScheme = defineRule({
  name: "link-scheme",
  summary: 'An address that starts with "www." and has no scheme leads to a file beside the page.',
  bad: "Read `the guide <www.example.org/guide>`_.\n",
  good: "Read `the guide <https://www.example.org/guide>`_.\n",
  markdown: true,
  *check(page) {
    if (!page.text.includes("www.")) return;
    for (const { node } of [...page.all("reference"), ...page.all("target")]) {
      // The address is reported where it is written, and not at each use of its name.
      const isWrittenHere =
        node.type === "reference" ? !node.refname && !node.anonymous : /^(?:\.\.|__) /.test(page.sourceOf(node));
      if (!node.refuri?.startsWith("www.") || !isWrittenHere) continue;
      yield {
        at: page.spanOf(node),
        message: `${quote(node.refuri)} has no scheme, so it is taken for a path on this site.`,
        suggestion: 'Put "https://" before it.',
      };
    }
  },
});
