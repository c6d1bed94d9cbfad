import type { Job, Listener, Platform, Reply, Thread } from "./async-protocol.js";

/** With one worker, a long solve would hold up every short one. */
const FEWEST_WORKERS = 2;
/** A worker is kept this long for the next job, which then needs no start-up and runs compiled code. */
const IDLE_MS = 10_000;

interface Task extends Listener {
  readonly job: Job;
}

interface Slot {
  readonly thread: Thread;
  task?: Task;
  timer?: ReturnType<typeof setTimeout>;
}

/** Runs jobs in the order given, on at most one worker per core. */
export class Pool {
  private readonly slots: Set<Slot> = new Set();
  private readonly waiting: Set<Task> = new Set();

  constructor(private readonly platform: Platform) {}

  /** Returns a function that drops the job, whether it waits or runs. */
  submit(job: Job, listener: Listener): () => void {
    const task = { job, ...listener };
    this.waiting.add(task);
    this.dispatch();
    return (): void => {
      this.waiting.delete(task);
      for (const slot of this.slots) if (slot.task === task) this.retire(slot);
      this.dispatch();
    };
  }

  private dispatch(): void {
    for (const task of this.waiting) {
      let slot = [...this.slots].find((candidate: Slot) => candidate.task === undefined);
      if (slot === undefined && this.slots.size >= Math.max(FEWEST_WORKERS, this.platform.cores() || 0))
        return;
      this.waiting.delete(task);
      try {
        slot ??= this.open();
        clearTimeout(slot.timer);
        slot.task = task;
        slot.thread.run(task.job);
      } catch (error) {
        if (slot !== undefined) this.retire(slot);
        task.onCrash(error);
      }
    }
  }

  private open(): Slot {
    const slot: Slot = {
      thread: this.platform.spawn({
        onReply: (reply: Reply): void => {
          const { task } = slot;
          if (task !== undefined && (reply.kind === "result" || reply.kind === "failure")) this.release(slot);
          task?.onReply(reply);
        },
        onCrash: (error: unknown): void => {
          const { task } = slot;
          this.retire(slot);
          task?.onCrash(error);
          this.dispatch();
        },
      }),
    };
    this.slots.add(slot);
    return slot;
  }

  private release(slot: Slot): void {
    slot.task = undefined;
    slot.thread.rest();
    slot.timer = setTimeout((): void => this.retire(slot), IDLE_MS);
    // Node's timers keep the process alive unless told not to.
    (slot.timer as { unref?(): void }).unref?.();
    this.dispatch();
  }

  private retire(slot: Slot): void {
    slot.task = undefined;
    clearTimeout(slot.timer);
    if (this.slots.delete(slot)) slot.thread.stop();
  }
}
