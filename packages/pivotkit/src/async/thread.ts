// One worker, of a browser or of Node, from its start to its end.
import { type Job, type Listener, READY, type Reply } from "./protocol.js";
import type { SolverWorker } from "./types.js";

/** A way to start a worker. */
export type Starter = () => SolverWorker | Promise<SolverWorker>;

/** Where workers come from. */
export interface WorkerSource {
  /** Tried in turn, until a worker says that it is ready. */
  readonly starters: readonly Starter[];
  /** What to do if none does, in a sentence. */
  readonly cure: string;
}

interface NodeWorker extends SolverWorker {
  on(event: string, listener: (value: never) => void): unknown;
  ref(): void;
  unref(): void;
}

function isNodeWorker(worker: SolverWorker | undefined): worker is NodeWorker {
  return worker !== undefined && "unref" in worker;
}

function listen(
  worker: SolverWorker,
  onMessage: (data: unknown) => void,
  onEnd: (error: Error) => void,
): void {
  if (isNodeWorker(worker)) {
    worker.on("message", onMessage);
    worker.on("error", onEnd);
    worker.on("exit", (code: number): void =>
      onEnd(new Error(`The solver's worker ended with code ${code}.`)),
    );
    return;
  }
  const webWorker = worker as Worker;
  webWorker.addEventListener("message", ({ data }: MessageEvent): void => onMessage(data));
  webWorker.addEventListener("error", ({ message }: ErrorEvent): void =>
    onEnd(new Error(`The solver's worker failed: ${message ?? "its script could not be loaded"}.`)),
  );
}

export class Thread {
  private worker: SolverWorker | undefined;
  private state: "starting" | "ready" | "ended" = "starting";
  /** The job that waits for the worker to be ready. */
  private firstJob: Job | undefined;

  constructor(
    source: WorkerSource,
    private readonly listener: Listener,
  ) {
    this.start(source).catch(listener.onCrash);
  }

  run(job: Job): void {
    if (this.state === "starting") this.firstJob = job;
    else this.worker?.postMessage(job);
    if (isNodeWorker(this.worker)) this.worker.ref();
  }

  /** Until its next job, the thread does not keep the process alive. */
  rest(): void {
    if (isNodeWorker(this.worker)) this.worker.unref();
  }

  end(): void {
    this.state = "ended";
    this.worker?.terminate();
  }

  private async start({ starters, cure }: WorkerSource): Promise<void> {
    let cause: unknown;
    for (const starter of starters) {
      try {
        await this.open(starter);
      } catch (error) {
        cause = error;
        this.worker?.terminate();
        if (this.state === "ended") return;
        continue;
      }
      if (this.state === "ended") return this.end();
      this.state = "ready";
      const { firstJob } = this;
      this.firstJob = undefined;
      if (firstJob !== undefined) this.run(firstJob);
      return;
    }
    const reason = String((cause as Error | undefined)?.message ?? cause).replace(/\.$/, "");
    throw new Error(`The solver's worker could not be started. ${cure} The cause: ${reason}.`, { cause });
  }

  /** Settles when the worker is ready or has failed to start, or at once if the thread has been ended meanwhile. */
  private async open(starter: Starter): Promise<void> {
    const worker = await starter();
    if (typeof worker?.postMessage !== "function" || typeof worker.terminate !== "function")
      throw new TypeError("What was given is not a Worker.");
    this.worker = worker;
    if (this.state === "ended") return;
    await new Promise<void>((resolve: () => void, reject: (error: Error) => void): void => {
      let isReady = false;
      const onMessage = (data: unknown): void => {
        if (isReady) this.listener.onReply(data as Reply);
        else if (data === READY) {
          isReady = true;
          resolve();
        }
      };
      listen(worker, onMessage, (error: Error): void =>
        isReady ? this.listener.onCrash(error) : reject(error),
      );
    });
  }
}
