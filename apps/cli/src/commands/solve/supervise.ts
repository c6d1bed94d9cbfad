// The main thread's side of a solve: input, output, the progress line and Ctrl-C.
import { Worker } from "node:worker_threads";
import { EXIT_NO_VERDICT, EXIT_REFUSED } from "../../exit-codes.js";
import { type ProgressLine, startProgressLine } from "../../io/progress-line.js";
import { printLines, printMessage, writeOutput } from "../../io/terminal.js";
import { jsonLines } from "../../report/json.js";
import { CANCELLED, createShared, ITERATIONS, type Job, UNWRITTEN, type WorkerMessage } from "./channel.js";
import { modulesOf, type SolveFlags } from "./flags.js";
import { describeProgress } from "./progress.js";

/** How long a solve gets to stop by itself. One that needs longer is stuck, most likely in a user's rule. */
const GRACE_MILLISECONDS = 5000;
/** A launcher such as npm passes on the signal that the terminal has already sent, so one Ctrl-C can come twice. */
const ECHO_MILLISECONDS = 250;
const LONGEST_TIMER = 2 ** 31 - 1;

class Supervisor {
  private stage: "reading" | "solving" | "reporting" | "ended" = "reading";
  private readonly worker: Worker;
  private readonly line: ProgressLine;
  private readonly timers: NodeJS.Timeout[] = [];
  private interruptedAt: number | undefined;

  constructor(private readonly job: Job) {
    process.on("SIGINT", (): void => this.interrupt());
    this.line = startProgressLine((seconds: number): string | undefined => this.describe(seconds));
    this.worker = new Worker(new URL("./solve-worker.js", import.meta.url), {
      workerData: job,
      stdout: true,
    });
    // Standard output is for the result, whatever a plug-in prints.
    this.worker.stdout.pipe(process.stderr);
    this.worker.on("message", (message: WorkerMessage): void => this.hear(message));
    this.worker.on("error", (error: unknown): void => this.crash(error));
    this.worker.on("exit", (): void =>
      this.fail("error: A plug-in ended the solve, or never finished loading.", EXIT_REFUSED),
    );
  }

  /** The input is read while the worker loads the solver. */
  async feed(): Promise<void> {
    const { readInput } = await import("./input.js");
    try {
      const input = await readInput(this.job.file, this.job.flags);
      this.worker.postMessage(input, [input.bytes.buffer]);
    } catch (error) {
      const { describeFailure } = await import("../../failure.js");
      const { message, exitCode } = describeFailure(error);
      this.fail(message, exitCode);
    }
  }

  private describe(seconds: number): string | undefined {
    // Standard input may be coming from the keyboard, or from a command with a progress line of its own.
    const isWaiting = this.stage === "reading" && this.job.file === "-";
    return isWaiting ? undefined : `${seconds.toFixed(1)} s  ${this.activity()}`;
  }

  private activity(): string {
    if (this.stage === "reading") return "reading";
    return this.interruptedAt === undefined
      ? describeProgress(this.job)
      : "stopping; press Ctrl-C again to give up";
  }

  private hear(message: WorkerMessage): void {
    if (this.stage === "ended") return;
    if (message.kind === "solving") this.begin();
    else if (message.kind === "solved") this.settle("reporting", message.exitCode);
    else if (message.kind === "done") void this.exit();
    else if (message.kind === "failed") this.fail(message.message, message.exitCode);
    else this.write(message.kind, message.text);
  }

  private write(stream: "stdout" | "stderr", text: string): void {
    this.line.clear();
    const acknowledge = (): void => {
      Atomics.sub(this.job.signals, UNWRITTEN, 1);
      Atomics.notify(this.job.signals, UNWRITTEN);
    };
    if (stream === "stdout") void writeOutput(text).then(acknowledge);
    else process.stderr.write(text, acknowledge);
  }

  private begin(): void {
    this.stage = "solving";
    const { timeLimit } = this.job.flags;
    // The solver keeps its own time limit, but cannot while a plug-in holds the thread.
    if (timeLimit !== undefined && modulesOf(this.job.flags).length > 0)
      this.abandonAfter(1000 * timeLimit + GRACE_MILLISECONDS, "time-limit");
  }

  private interrupt(): void {
    const now = performance.now();
    const isEcho = this.interruptedAt !== undefined && now - this.interruptedAt < ECHO_MILLISECONDS;
    if (isEcho) return;
    if (this.stage === "reporting" || this.stage === "ended") process.exit(EXIT_NO_VERDICT);
    const isFirst = this.interruptedAt === undefined;
    this.interruptedAt = now;
    if (this.stage === "solving" && isFirst) {
      Atomics.store(this.job.signals, CANCELLED, 1);
      this.abandonAfter(GRACE_MILLISECONDS, "cancelled");
    } else void this.abandon("cancelled");
  }

  private abandonAfter(milliseconds: number, status: string): void {
    if (milliseconds <= LONGEST_TIMER)
      this.timers.push(setTimeout((): unknown => this.abandon(status), milliseconds));
  }

  /** Ends without the worker's answer. */
  private async abandon(status: string): Promise<void> {
    const wasSolving = this.stage === "solving";
    this.settle("ended", EXIT_NO_VERDICT);
    if (wasSolving) printMessage("warning: The solve did not stop when asked, so its point is lost.");
    const iterations = this.job.progress[ITERATIONS];
    await printLines(
      this.job.flags.json
        ? jsonLines({ status, iterations })
        : [`Status:     ${status}`, `Iterations: ${iterations}`],
    );
    await this.exit();
  }

  private crash(error: unknown): void {
    const { code, message } = Object(error) as NodeJS.ErrnoException;
    if (code === "ERR_WORKER_OUT_OF_MEMORY")
      this.fail(
        "error: Out of memory. NODE_OPTIONS=--max-old-space-size=MEGABYTES allows more.",
        EXIT_NO_VERDICT,
      );
    else this.fail(`error: ${message ?? String(error)}`, EXIT_REFUSED);
  }

  private fail(message: string, exitCode: number): void {
    if (this.stage === "ended") return;
    this.settle("ended", exitCode);
    printMessage(message);
    void this.exit();
  }

  private settle(stage: "reporting" | "ended", exitCode: number): void {
    this.stage = stage;
    this.line.stop();
    for (const timer of this.timers) clearTimeout(timer);
    process.exitCode = exitCode;
  }

  /** Exits once all output is written. Waiting for the worker would wait for whatever a plug-in left running. */
  private async exit(): Promise<void> {
    this.stage = "ended";
    await writeOutput("");
    process.stderr.write("", (): void => process.exit());
  }
}

/** Runs the solve to the end of the process. */
export async function supervise(file: string, flags: SolveFlags): Promise<void> {
  await new Supervisor({ file, flags, ...createShared() }).feed();
}
