// One call of `solveAsync`, from its job to its settled promise.
//
// A solve runs synchronously in its worker, which therefore hears no message until it ends. So `stop` has two
// means. Where memory can be shared it sets a flag, and the solve ends by itself with a full result. Failing that,
// the worker is ended, and the result is the *standing*: the best point and the bound that the worker last sent.
import { noCounts } from "@pivotkit/core";
import type { Pool, Task } from "./pool.js";
import type { Job, Reply, Standing } from "./protocol.js";
import { reviveError, withFractions } from "./revive.js";
import type { SignalWatcher } from "./signals.js";
import type { AsyncOptions } from "./types.js";

/** How long a solve gets to see the flag. It looks between iterations, but not while it reads or presolves. */
const FLAG_MILLISECONDS = 500;
/** Without a flag, only the messages that are already on their way are waited for. */
const DELIVERY_MILLISECONDS = 20;

export class SolveRequest implements Task {
  readonly promise: Promise<unknown>;
  private resolve!: (result: unknown) => void;
  private reject!: (reason: unknown) => void;
  private standing: Standing = { iterations: 0 };
  private readonly cleanUps: (() => void)[] = [];

  constructor(
    readonly job: Job,
    private readonly options: AsyncOptions<unknown>,
    private readonly pool: Pool,
  ) {
    this.promise = new Promise(
      (resolve: (result: unknown) => void, reject: (reason: unknown) => void): void => {
        this.resolve = resolve;
        this.reject = reject;
      },
    );
  }

  begin(signals: SignalWatcher): void {
    const { signal, stop } = this.options;
    if (signal?.aborted) this.fail(signal.reason);
    else if (stop?.aborted) this.answerWithStanding();
    else {
      if (signal) this.cleanUps.push(signals.watch(signal, (): void => this.fail(signal.reason)));
      if (stop) this.cleanUps.push(signals.watch(stop, (): void => this.stop()));
      this.pool.submit(this);
    }
  }

  onReply(reply: Reply): void {
    const { onProgress, onSolution, log } = this.options;
    try {
      if (reply.kind === "progress") onProgress?.(reply.progress);
      else if (reply.kind === "solution") onSolution?.(this.revive(reply.point), reply.progress);
      else if (reply.kind === "log") log?.(reply.line);
      else if (reply.kind === "standing") this.standing = { ...this.standing, ...reply.changes };
      else if (reply.kind === "result") this.answer(reply.result);
      else if (reply.kind === "failure") this.fail(reviveError(reply.failure));
    } catch (error) {
      this.fail(error);
    }
  }

  onCrash(error: unknown): void {
    this.fail(error);
  }

  private stop(): void {
    if (this.pool.isWaiting(this)) {
      this.answerWithStanding();
      return;
    }
    const { stopFlag } = this.job;
    if (stopFlag) Atomics.store(stopFlag, 0, 1);
    const patience = stopFlag ? FLAG_MILLISECONDS : DELIVERY_MILLISECONDS;
    const timer = setTimeout((): void => this.answerWithStanding(), patience);
    this.cleanUps.push((): void => clearTimeout(timer));
  }

  private answerWithStanding(): void {
    this.answer({ status: "cancelled", ...this.standing, counts: noCounts() });
  }

  private revive<T>(value: T): T {
    return this.options.exact ? withFractions(value) : value;
  }

  private answer(result: unknown): void {
    this.finish();
    this.resolve(this.revive(result));
  }

  private fail(reason: unknown): void {
    this.finish();
    this.reject(reason);
  }

  private finish(): void {
    this.pool.drop(this);
    for (const cleanUp of this.cleanUps) cleanUp();
  }
}
