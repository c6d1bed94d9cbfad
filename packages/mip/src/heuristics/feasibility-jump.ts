// Feasibility jump (Luteberget and Sartor, 2023): a local search that needs no relaxation. It lowers a weighted sum of
// the rows' violations. Each column has a jump, its best move while all others stay, and a score, what that move gains.
// A step takes a good jump. Where none gains, the broken rows get more weight, until one does.
// To improve on a point, the objective joins that sum, and gets more weight whenever no row is broken.
import { nonzeros } from "../numbers.js";
import type { Heuristic, HeuristicView } from "../plugins/types.js";
import { activityOf, normOf } from "../rows.js";
import { FEASIBILITY } from "../tolerances.js";
import type { Row } from "../types.js";
import { IndexSet } from "./index-set.js";

/** A step takes the best of this many good jumps, chosen at random. */
const SAMPLE = 25;
/** A score must be above this to count as a gain. */
const LEAST_GAIN = 1e-9;
/** The search gives up after this much work for each matrix entry without a new low in the number of broken rows. */
const PATIENCE = 300;
/** The objective's first weight makes a typical cost count as this much violation. It grows by the second number. */
const FIRST_COST_WEIGHT = 0.2;
const COST_WEIGHT_GROWTH = 1.1;
/** Beyond this weight, the rows' weights could not catch up with it. */
const LARGEST_COST_WEIGHT = 1e6;
/** Continuous columns in equations cannot follow a jump, so improving needs this share of integer columns. */
const LEAST_INTEGER_SHARE = 0.7;

class Jumper {
  private readonly point: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  /** By column: how far its jump moves it, and what that gains. */
  private readonly jump: Float64Array;
  private readonly score: Float64Array;
  private readonly good: IndexSet;
  private readonly activity: Float64Array;
  private readonly weight: Float64Array;
  /** By row: the weight that makes its typical coefficient 1. */
  private readonly unit: Float64Array;
  /** By row: no jump changes its activity by more than this. */
  private readonly reach: Float64Array;
  private readonly broken: IndexSet;
  private costWeight = 0;
  /** The point's, less that of the first point. */
  private objective = 0;

  /** It starts from `near`, rounded at random, or else from 0. */
  constructor(
    private readonly view: HeuristicView,
    near?: Float64Array,
  ) {
    const { rows, problem } = view;
    const { cost, integer } = problem;
    this.lower = cost.map((_: number, j: number): number => view.lower(j));
    this.upper = cost.map((_: number, j: number): number => view.upper(j));
    this.point = cost.map((_: number, j: number): number => {
      const value = near?.[j] ?? 0;
      return this.clamp(j, integer[j] ? Math.floor(value + view.random()) : value);
    });
    this.jump = new Float64Array(cost.length);
    this.score = new Float64Array(cost.length);
    this.good = new IndexSet(cost.length);
    this.activity = Float64Array.from(rows, (row: Row): number => activityOf(row, this.point));
    this.unit = Float64Array.from(rows, (row: Row): number => Math.sqrt(row.index.length) / normOf(row) || 1);
    this.weight = this.unit.slice();
    this.reach = new Float64Array(rows.length);
    this.broken = new IndexSet(rows.length);
    for (let i = 0; i < rows.length; i++)
      this.broken.set(i, this.violation(i, this.activity[i]) > FEASIBILITY);
    for (let j = 0; j < cost.length; j++) this.renewJump(j);
  }

  search(): void {
    const { view, broken } = this;
    const patience = PATIENCE * view.problem.matrix.index.length;
    let fewest = Infinity;
    let lastChance = 0;
    while (broken.size > 0) {
      if (broken.size < fewest) {
        fewest = broken.size;
        lastChance = Math.max(0, view.workLeft - patience);
      }
      if (view.workLeft <= lastChance) return;
      this.step();
    }
    view.offer(this.point);
  }

  /** Goes back and forth across the edge of the feasible points, and offers the best one that it has met. */
  improve(): void {
    const { view, broken, good } = this;
    const { cost, matrix } = view.problem;
    const sizes = cost.filter((entry: number): boolean => entry !== 0).map(Math.abs);
    const typicalCost = sizes.sort()[sizes.length >> 1];
    const patience = PATIENCE * matrix.index.length;
    let lastChance = Math.max(0, view.workLeft - patience);
    let best: Float64Array | undefined;
    let toBeat =
      view.cutoff - cost.reduce((sum: number, entry: number, j: number) => sum + entry * this.point[j], 0);
    this.weighCost(FIRST_COST_WEIGHT / typicalCost);
    while (view.workLeft > lastChance && this.costWeight < LARGEST_COST_WEIGHT / typicalCost) {
      if (broken.size > 0 || good.size > 0) {
        this.step();
        continue;
      }
      if (this.objective < toBeat) {
        best = this.point.slice();
        toBeat = this.objective - LEAST_GAIN * typicalCost;
        lastChance = Math.max(0, view.workLeft - patience);
      }
      this.weighCost(this.costWeight * COST_WEIGHT_GROWTH);
    }
    if (best) view.offer(best);
  }

  private step(): void {
    const column = this.good.size > 0 ? this.bestOfSample() : this.escape();
    if (column >= 0) this.move(column);
    this.view.spend(SAMPLE);
  }

  private weighCost(weight: number): void {
    const { cost } = this.view.problem;
    const rise = weight - this.costWeight;
    this.costWeight = weight;
    for (let j = 0; j < cost.length; j++) {
      if (cost[j] === 0) continue;
      if (this.hasOneMove(j)) this.setScore(j, this.score[j] - rise * cost[j] * this.jump[j]);
      else this.renewJump(j);
    }
    this.view.spend(2 * cost.length);
  }

  private clamp(column: number, value: number): number {
    return Math.min(Math.max(value, this.lower[column]), this.upper[column]);
  }

  private violation(row: number, activity: number): number {
    const { rowLower, rowUpper } = this.view.problem;
    return activity > rowUpper[row]
      ? activity - rowUpper[row]
      : activity < rowLower[row]
        ? rowLower[row] - activity
        : 0;
  }

  private setScore(column: number, score: number): void {
    this.score[column] = score;
    this.good.set(column, score > LEAST_GAIN);
  }

  private bestOfSample(): number {
    const { good, score, view } = this;
    let best = good.pick(view.random());
    for (let k = Math.min(SAMPLE, good.size) - 1; k > 0; k--) {
      const column = good.pick(view.random());
      if (score[column] > score[best]) best = column;
    }
    return best;
  }

  /** Adds weight to the broken rows. It gives the best column of one of them, or -1 if that has none to move. */
  private escape(): number {
    const { view, broken, jump, score } = this;
    for (let place = 0; place < broken.size; place++) {
      const i = broken.members[place];
      const { index, value } = view.rows[i];
      const now = this.violation(i, this.activity[i]);
      this.weight[i] += this.unit[i];
      for (let k = 0; k < index.length; k++) {
        const j = index[k];
        this.setScore(
          j,
          score[j] + this.unit[i] * (now - this.violation(i, this.activity[i] + value[k] * jump[j])),
        );
      }
      view.spend(2 * index.length);
    }
    const { index } = view.rows[broken.pick(view.random())];
    let best = -1;
    for (let k = Math.min(SAMPLE, index.length); k > 0; k--) {
      const j = index[Math.floor(view.random() * index.length)];
      // Other columns have moved since this one's jump was chosen.
      if (!this.hasOneMove(j)) this.renewJump(j);
      if (jump[j] !== 0 && (best < 0 || score[j] > score[best])) best = j;
    }
    return best;
  }

  private move(column: number): void {
    const { view, activity, weight, jump, score } = this;
    const { matrix, rowLower, rowUpper } = view.problem;
    const step = jump[column];
    this.point[column] += step;
    this.objective += step * view.problem.cost[column];
    for (let entry = matrix.start[column]; entry < matrix.start[column + 1]; entry++) {
      const i = matrix.index[entry];
      const before = activity[i];
      const after = before + step * matrix.value[entry];
      activity[i] = after;
      this.broken.set(i, this.violation(i, after) > FEASIBILITY);
      const slack = Math.min(rowUpper[i] - Math.max(before, after), Math.min(before, after) - rowLower[i]);
      if (slack >= this.reach[i]) continue;
      const { index, value } = view.rows[i];
      const rise = this.violation(i, after) - this.violation(i, before);
      for (let k = 0; k < index.length; k++) {
        const j = index[k];
        const change = value[k] * jump[j];
        const gain = rise - this.violation(i, after + change) + this.violation(i, before + change);
        if (gain !== 0) this.setScore(j, score[j] + weight[i] * gain);
      }
      view.spend(2 * index.length);
    }
    this.renewJump(column);
  }

  private hasOneMove(column: number): boolean {
    return this.view.problem.integer[column] === 1 && this.upper[column] - this.lower[column] <= 1;
  }

  private renewJump(column: number): void {
    const { activity, reach } = this;
    const { start, index, value } = this.view.problem.matrix;
    const x = this.point[column];
    const target = this.hasOneMove(column)
      ? this.lower[column] + this.upper[column] - x
      : this.bestValue(column);
    const step = target - x;
    let gain = -this.costWeight * this.view.problem.cost[column] * step;
    for (let k = start[column]; k < start[column + 1]; k++) {
      const i = index[k];
      gain +=
        this.weight[i] * (this.violation(i, activity[i]) - this.violation(i, activity[i] + step * value[k]));
      reach[i] = Math.max(reach[i], Math.abs(step * value[k]));
    }
    this.jump[column] = step;
    this.setScore(column, gain);
    this.view.spend(2 * (start[column + 1] - start[column]));
  }

  /** The weighted violation is convex and piecewise linear in the column. This walks to where its slope turns upwards. */
  private bestValue(column: number): number {
    const { matrix, rowLower, rowUpper, integer } = this.view.problem;
    const x = this.point[column];
    const kinks: [place: number, turn: number][] = [];
    let slope = this.costWeight * this.view.problem.cost[column];
    for (let k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
      const i = matrix.index[k];
      const coefficient = matrix.value[k];
      const rate = this.weight[i] * Math.abs(coefficient);
      const from = x + ((coefficient > 0 ? rowLower : rowUpper)[i] - this.activity[i]) / coefficient;
      const to = x + ((coefficient > 0 ? rowUpper : rowLower)[i] - this.activity[i]) / coefficient;
      if (from > -Infinity) {
        slope -= rate;
        kinks.push([integer[column] ? Math.ceil(from - FEASIBILITY) : from, rate]);
      }
      if (to < Infinity) kinks.push([integer[column] ? Math.floor(to + FEASIBILITY) : to, rate]);
    }
    this.view.spend(10 * kinks.length);
    kinks.sort((a: number[], b: number[]): number => a[0] - b[0]);
    let best = slope > LEAST_GAIN ? -Infinity : Math.min(x, kinks[0]?.[0] ?? x);
    for (let k = 0; k < kinks.length && slope < -LEAST_GAIN; k++) {
      best = kinks[k][0];
      slope += kinks[k][1];
    }
    const farthest = this.clamp(column, slope < -LEAST_GAIN ? Infinity : best);
    const value = Number.isFinite(farthest) ? farthest : x;
    if (value !== x || !integer[column]) return value;
    // A jump must move, or no weight could ever make it gain.
    return this.clamp(
      column,
      x === this.lower[column] || (x < this.upper[column] && this.view.random() < 0.5) ? x + 1 : x - 1,
    );
  }
}

export const feasibilityJump: Heuristic = {
  name: "feasibility-jump",
  timings: ["start", "waiting", "node"],
  effort: 3,
  start: (view: HeuristicView) => ({
    applies: (): boolean => view.points().length === 0,
    search: (): void => new Jumper(view, view.timing === "node" ? view.values : undefined).search(),
  }),
};

export const objectiveJump: Heuristic = {
  name: "objective-jump",
  timings: ["waiting", "root", "tree"],
  effort: 3,
  start(view: HeuristicView) {
    const { integer, cost } = view.problem;
    const suits =
      nonzeros(integer).length > LEAST_INTEGER_SHARE * integer.length && nonzeros(cost).length > 0;
    return {
      applies: (): boolean => suits && view.points().length > 0,
      search: (): void => new Jumper(view, view.points()[0]).improve(),
    };
  },
};
