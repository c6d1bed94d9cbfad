import { Worker } from "node:worker_threads";
import { InputError } from "@pivotkit/model";
import { causeOf } from "../../failure.js";
import type { Answer, Inspection, Outcome, Request, Source, WorkerMessage } from "./channel.js";
import type { RunFlags } from "./flags.js";

/** How long a thread may take to start, load its modules and generate a model. */
const LOADING_SECONDS = 60;
/** The solver keeps its own time limit, but cannot while a plug-in holds the thread. It gets this much longer. */
const GRACE_SECONDS = 2;
const LONGEST_TIMER = 2 ** 31 - 1;

/** The thread died, or was given up. */
interface Loss {
  readonly kind: "lost";
  readonly status: "error" | "time-limit";
  readonly message: string;
  readonly seconds: number;
}

/** One worker thread, which is replaced whenever it dies or hangs. It takes one request at a time. */
export class Runner {
  private worker: Worker | undefined;
  private timer: NodeJS.Timeout | undefined;
  private began: number = 0;
  private record: Partial<Outcome> = {};
  private settle: ((reply: Answer | Loss) => void) | undefined;

  constructor(private readonly flags: RunFlags & { readonly timeLimit: number }) {}

  /** The plug-in's own name. Throws if it cannot be loaded, or cannot run with the flags. */
  async inspect(inspection: Inspection): Promise<string> {
    const reply = await this.ask({ ...inspection, flags: this.flags });
    if (reply.kind === "inspected") return reply.name;
    const message = "message" in reply ? reply.message : "";
    const { kind, given } = inspection;
    throw new InputError(reply.kind === "lost" ? `Cannot set up the ${kind} ${given}. ${message}` : message);
  }

  async run(source: Source, rule: string, seed: number): Promise<Outcome> {
    const request: Request = { kind: "run", source, rule, seed, flags: this.flags };
    this.record = {};
    const used = this.worker !== undefined;
    let reply = await this.ask(request);
    // What killed a used thread may have been left behind by an earlier run: a timer, a promise or a full heap.
    if (used && reply.kind === "lost" && reply.status === "error") reply = await this.ask(request);
    if (reply.kind === "ran") return reply.outcome;
    const {
      status = "error",
      seconds = 0,
      message,
    }: Partial<Omit<Loss, "kind">> = "message" in reply ? reply : {};
    return {
      status,
      iterations: null,
      counts: null,
      objective: null,
      seconds,
      error: message,
      ...this.record,
    };
  }

  /** Ends the thread. A request in progress is never answered. */
  close(): void {
    clearTimeout(this.timer);
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private ask(request: Request): Promise<Answer | Loss> {
    this.worker ??= this.spawn();
    this.worker.postMessage(request);
    this.watch(LOADING_SECONDS, `Loading did not end within ${LOADING_SECONDS} s.`);
    return new Promise((resolve: (reply: Answer | Loss) => void): void => {
      this.settle = resolve;
    });
  }

  private spawn(): Worker {
    const worker = new Worker(new URL("./compare-worker.js", import.meta.url), { stdout: true });
    // Standard output is for the result, whatever a plug-in prints.
    worker.stdout.on("data", (chunk: Buffer): unknown => process.stderr.write(chunk));
    const died = (message: string): void => {
      if (worker === this.worker) this.lose("error", message);
    };
    worker.on("error", (error: unknown): void => died(`The thread died: ${causeOf(error)}`));
    worker.on("exit", (code: number): void => died(`A plug-in ended the thread with exit code ${code}.`));
    worker.on("message", (message: WorkerMessage): void => {
      if (worker === this.worker) this.hear(message);
    });
    return worker;
  }

  private hear(message: WorkerMessage): void {
    if (message.kind === "solving") {
      this.record = message.record;
      this.watch(
        this.flags.timeLimit + GRACE_SECONDS,
        "It did not return at the time limit, so its thread was stopped.",
      );
    } else {
      clearTimeout(this.timer);
      this.settle?.(message);
    }
  }

  private watch(seconds: number, message: string): void {
    clearTimeout(this.timer);
    this.began = performance.now();
    if (1000 * seconds <= LONGEST_TIMER)
      this.timer = setTimeout((): void => this.lose("time-limit", message), 1000 * seconds);
  }

  private lose(status: Loss["status"], message: string): void {
    this.close();
    this.settle?.({
      kind: "lost",
      status,
      message,
      seconds: Math.round(performance.now() - this.began) / 1000,
    });
  }
}
