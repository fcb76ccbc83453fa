/** Below this, loading `node:v8` costs more than the flags gain. */
const MANY_DOCUMENTS = 50;

/**
 * Fits V8 to one pass over many documents. That work has many warm functions and no hot loop, so inlining costs the
 * compiler more than it saves; and a tree is dropped whole, so a large young generation seldom has to copy one.
 */
export async function tuneV8For(documents: number): Promise<void> {
  if (documents < MANY_DOCUMENTS) return;
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--max-inlined-bytecode-size=100 --max-inlined-bytecode-size-cumulative=150");
  setFlagsFromString("--semi-space-growth-factor=16");
}
