import { batch, type Signal, signal } from "@preact/signals";
import type { Job, Report, Send } from "../worker/protocol.js";

/** Runs one job at a time in a worker. Stopping ends the worker, which works whatever its code is doing. */
export class Lane {
  /** What the job is doing. Undefined when there is none. */
  readonly activity: Signal<string | undefined> = signal(undefined);
  #worker: Worker | undefined;

  /** Stops the job that is running, if there is one. */
  run(job: Job, activity: string, listen: Send): void {
    this.stop();
    this.#worker ??= new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
    const hear = (report: Report): void => {
      if (report.kind === "progress") this.activity.value = report.text;
      // The reader's code may have left timers or changed globals, so its worker is not used again.
      if (report.kind === "done" && job.task.ruleCode !== undefined) this.stop();
      if (report.kind === "done") this.activity.value = undefined;
      listen(report);
    };
    this.#worker.onmessage = ({ data }: MessageEvent<Report>): void => batch((): void => hear(data));
    this.#worker.onerror = ({ message }: ErrorEvent): void => {
      this.stop();
      listen({
        kind: "failure",
        failure: { source: "solver", message: message || "The solver did not load. Reload the page." },
      });
    };
    this.activity.value = activity;
    this.#worker.postMessage(job);
  }

  stop(): void {
    if (this.#worker === undefined || this.activity.peek() === undefined) return;
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#worker = undefined;
    this.activity.value = undefined;
  }
}
