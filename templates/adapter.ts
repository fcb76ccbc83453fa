// The adapter between specs/stack.rst and an implementation. Replace the array with calls into your own code.
import { OperationError, serve } from "specproof/adapter";

let items: unknown[] = [];

await serve({
  name: "my-stack",
  version: "0.1.0",
  reset() {
    items = [];
  },
  operations: {
    "stack.push": ({ item }: { item: unknown }) => items.push(item),
    "stack.pop": () => {
      if (items.length === 0) throw new OperationError("EmptyStack", "There is nothing to pop.");
      return items.pop();
    },
  },
});
