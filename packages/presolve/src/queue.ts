const WAITING = 1;
const URGENT = 2;

/** The lines that wait to be examined. Ordinary ones are served in order, so a long row is summed once for many changes. */
export class LineQueue {
  private readonly state: Uint8Array;
  private readonly urgent: number[] = [];
  private readonly waiting: number[] = [];
  private taken = 0;

  constructor(lines: number) {
    this.state = new Uint8Array(lines);
  }

  add(line: number, isUrgent: boolean): void {
    const state = isUrgent ? URGENT : WAITING;
    if (this.state[line] >= state) return;
    this.state[line] = state;
    (isUrgent ? this.urgent : this.waiting).push(line);
  }

  /** The next line, or -1 if none is left. */
  take(): number {
    const { state, urgent, waiting } = this;
    while (urgent.length > 0 || this.taken < waiting.length) {
      const line = urgent.length > 0 ? (urgent.pop() as number) : waiting[this.taken++];
      if (state[line] === 0) continue;
      state[line] = 0;
      return line;
    }
    waiting.length = 0;
    this.taken = 0;
    return -1;
  }
}
