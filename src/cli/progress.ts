export interface Progress {
  tick(count?: number): void;
  /** Takes the line off the screen, until the next tick. Call it before printing anything, and at the end. */
  done(): void;
}

/** Work that is over sooner than this shows nothing. */
const QUIET_MS = 300;
const FRAME_MS = 80;
const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\u001b[K";

/** A progress line on standard error, if that is a terminal. */
export function progress(label: string, total: number): Progress {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return { tick() {}, done() {} };
  let finished = 0;
  let shown = false;
  let nextFrame = performance.now() + QUIET_MS;
  return {
    tick(count = 1) {
      finished += count;
      if (performance.now() < nextFrame) return;
      nextFrame = performance.now() + FRAME_MS;
      const bar = "█".repeat(Math.min(1, finished / total) * BAR_WIDTH).padEnd(BAR_WIDTH, "░");
      process.stderr.write(
        CLEAR_LINE + `${label} ${bar} ${finished}/${total}`.slice(0, (process.stderr.columns || 80) - 1),
      );
      shown = true;
    },
    done() {
      if (shown) process.stderr.write(CLEAR_LINE);
      shown = false;
    },
  };
}
