// Follows one solve. It gathers the statistics, and writes the log if there is one.
import type { ProblemSize, Result, StageStatistics, Statistics, Tracker } from "@pivotkit/core";
import type { Model } from "@pivotkit/model";
import { endingLines, HEADING, modelLines, reductionLine, type State, stateLine } from "./wording.js";

/** A line of progress comes after this many seconds, or after this share of the time so far if that is more. */
const LEAST_PAUSE = 1;
const PAUSE_SHARE = 0.1;

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };
type Plugin = Statistics["plugins"][number];

export class Journal implements Tracker {
  finder: string = "branching";
  private readonly began = performance.now();
  private readonly stages = new Map<string, Mutable<StageStatistics>>();
  private readonly reductions: Statistics["reductions"][number][] = [];
  private readonly plugins = new Map<string, Mutable<Plugin>>();
  private readonly points: Statistics["points"][number][] = [];
  private stage: Mutable<StageStatistics> = this.stageNamed("set-up");
  private enteredAt = 0;
  private nextLineAt = LEAST_PAUSE;
  private hasHeading = false;
  private iterations = 0;

  constructor(
    model: Model,
    private readonly log: ((line: string) => unknown) | undefined,
  ) {
    if (log) for (const line of modelLines(model)) log(line);
  }

  private get seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  private stageNamed(name: string): Mutable<StageStatistics> {
    const stage = this.stages.get(name) ?? { name, seconds: 0, iterations: 0, work: 0 };
    this.stages.set(name, stage);
    return stage;
  }

  private note(line: string): void {
    const { log } = this;
    log?.(line);
  }

  enter(name: string): void {
    const now = this.seconds;
    this.stage.seconds += now - this.enteredAt;
    this.enteredAt = now;
    this.stage = this.stageNamed(name);
  }

  count(iterations: number, work: number): void {
    this.iterations += iterations;
    this.stage.iterations += iterations;
    this.stage.work += Math.round(work);
  }

  reduced(before: ProblemSize, after: ProblemSize): void {
    if (before.rows === after.rows && before.columns === after.columns && before.nonzeros === after.nonzeros)
      return;
    this.reductions.push({ before, after });
    this.note(reductionLine(before, after));
  }

  /** Hears an iteration of a continuous model. Its objective is dear to work out, so it is read only for a line. */
  iterate(report: { readonly objective: number | undefined }): void {
    this.count(1, 0);
    if (this.isLineDue())
      this.writeState({ iterations: this.iterations, objective: report.objective }, this.stage.name);
  }

  progress(state: State): void {
    if (this.isLineDue()) this.writeState(state, this.stage.name);
  }

  found(state: State): void {
    const { objective = Number.NaN, nodes = 0 } = state;
    this.points.push({ objective, seconds: this.seconds, nodes, foundBy: this.finder });
    this.writeState(state, `point by ${this.finder}`);
  }

  addPlugins(plugins: readonly Plugin[]): void {
    for (const { kind, name, calls, work, found } of plugins) {
      const total = this.plugins.get(`${kind} ${name}`) ?? { kind, name, calls: 0, work: 0, found: 0 };
      total.calls += calls;
      total.work += Math.round(work);
      total.found += found;
      this.plugins.set(`${kind} ${name}`, total);
    }
  }

  private isLineDue(): boolean {
    return this.log !== undefined && this.seconds >= this.nextLineAt;
  }

  private writeState(state: State, remark: string): void {
    if (!this.hasHeading) this.note(HEADING);
    this.hasHeading = true;
    const { seconds } = this;
    this.note(stateLine(seconds, state, remark));
    this.nextLineAt = seconds + Math.max(LEAST_PAUSE, PAUSE_SHARE * seconds);
  }

  finish(result: Result<unknown>): Statistics {
    this.enter(this.stage.name);
    const { reductions, points } = this;
    const stages = [...this.stages.values()];
    const statistics = {
      seconds: this.enteredAt,
      stages,
      reductions,
      plugins: [...this.plugins.values()],
      points,
    };
    if (this.log) for (const line of endingLines(result, statistics)) this.note(line);
    return statistics;
  }
}
