import { printable } from "./printable.js";

/** Work that ends sooner than this shows no line at all. */
const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const ERASE_TO_END = "\x1b[K";

export interface ProgressLine {
  /** Erases the line, to make room for other output. It comes back by itself. */
  clear(): void;
  stop(): void;
}

/**
 * Keeps one line on standard error up to date, if that is a terminal.
 * `describe` gets the seconds so far, and returns undefined while there is nothing to show.
 */
export function startProgressLine(describe: (seconds: number) => string | undefined): ProgressLine {
  const { stderr } = process;
  const began = performance.now();
  let shown = false;

  function draw(): void {
    const elapsed = performance.now() - began;
    if (elapsed < QUIET_MILLISECONDS) return;
    const description = describe(elapsed / 1000);
    if (description === undefined) return;
    // A line that wrapped could not be erased.
    const text = printable(description).slice(0, (stderr.columns || 80) - 1);
    stderr.write(`\r${text}${ERASE_TO_END}`);
    shown = true;
  }

  function clear(): void {
    if (shown) stderr.write(`\r${ERASE_TO_END}`);
    shown = false;
  }

  const visible = stderr.isTTY && process.env.TERM !== "dumb";
  const timer = visible ? setInterval(draw, REDRAW_MILLISECONDS).unref() : undefined;
  return {
    clear,
    stop(): void {
      clearInterval(timer);
      clear();
    },
  };
}
