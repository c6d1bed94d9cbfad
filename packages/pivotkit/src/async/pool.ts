import type { Job, Listener, Reply } from "./protocol.js";
import { Thread, type WorkerSource } from "./thread.js";

/** A worker is kept this long for the next job, which then needs no start-up and runs compiled code. */
const IDLE_MILLISECONDS = 10_000;

/** A job, and who hears of it. */
export interface Task extends Listener {
  readonly job: Job;
}

interface Slot {
  readonly thread: Thread;
  task?: Task;
  timer?: ReturnType<typeof setTimeout>;
}

/** Runs tasks in the order given, on a limited number of workers. */
export class Pool {
  private readonly slots: Set<Slot> = new Set();
  private readonly waiting: Set<Task> = new Set();

  constructor(
    private readonly source: WorkerSource,
    private readonly size: () => number,
  ) {}

  submit(task: Task): void {
    this.waiting.add(task);
    this.dispatch();
  }

  isWaiting(task: Task): boolean {
    return this.waiting.has(task);
  }

  /** Forgets a task, and ends its worker if it has one. */
  drop(task: Task): void {
    this.waiting.delete(task);
    const slot = this.slotOf(task);
    if (slot === undefined) return;
    this.retire(slot);
    // Tasks are often dropped many at once. Filling the place now would start a worker for each, only to end it.
    void Promise.resolve().then((): void => this.dispatch());
  }

  /** With no task, this finds a slot that is idle. */
  private slotOf(task: Task | undefined): Slot | undefined {
    return [...this.slots].find((slot: Slot): boolean => slot.task === task);
  }

  private dispatch(): void {
    for (const task of this.waiting) {
      const idle = this.slotOf(undefined);
      if (idle === undefined && this.slots.size >= this.size()) return;
      const slot = idle ?? this.open();
      this.waiting.delete(task);
      clearTimeout(slot.timer);
      slot.task = task;
      try {
        slot.thread.run(task.job);
      } catch (error) {
        this.retire(slot);
        task.onCrash(error);
      }
    }
  }

  private open(): Slot {
    const slot: Slot = {
      thread: new Thread(this.source, {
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
    slot.timer = setTimeout((): void => this.retire(slot), IDLE_MILLISECONDS);
    // Node's timers keep the process alive unless told not to.
    (slot.timer as { unref?(): void }).unref?.();
    this.dispatch();
  }

  private retire(slot: Slot): void {
    slot.task = undefined;
    clearTimeout(slot.timer);
    if (this.slots.delete(slot)) slot.thread.end();
  }
}
