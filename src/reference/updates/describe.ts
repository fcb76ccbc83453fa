import { normalize } from "./condition.js";
import { labelOf } from "./expression.js";
import type { Filter } from "./filter.js";

/** A filter as a requirement in words: "volumes.status must be 'available' or 'error'". */
export function describeFilter({ node, description }: Filter, negated = false): string {
  if (description !== undefined) return negated ? `not (${description})` : description;
  const must = (wanted: boolean): string => (wanted === negated ? "must not" : "must");
  switch (node.kind) {
    case "not":
      return describeFilter(node.filter, !negated);
    case "comparison":
      return `${node.left.label} ${must(true)} be ${node.comparison} ${labelOf(node.right)}`;
    case "exists":
      return `a matching row ${must(true)} exist in ${node.table.name}`;
    case "match": {
      const { negated: excludes, values, matchesNull } = normalize(node.condition);
      const listed = matchesNull === excludes ? values : [...values, null];
      return `${node.subject.label} ${must(!excludes)} be ${listed.map(labelOf).join(" or ") || "in an empty range"}`;
    }
    default: {
      const word = (node.kind === "and") === negated ? " or " : " and ";
      return `(${node.filters.map((filter) => describeFilter(filter, negated)).join(word)})`;
    }
  }
}
