// The incumbents are the best points found so far. With the bound that the search has proved, they give the gap.
import type { Numbers } from "@pivotkit/model";
import { nonzeros, type SearchNumbers } from "../numbers.js";
import type { SearchOptions } from "../options.js";
import { Control, Stop } from "../search/control.js";
import { GAP } from "../tolerances.js";
import type { Point, Progress } from "../types.js";

const MOST_FORMER = 4;

/** Keeps the best points of one solve, and reports on it. Whether a point is feasible is judged elsewhere. */
export class Incumbents<N> {
  /** The best first. They differ in their integer columns. */
  readonly points: Point<N>[] = [];
  /** The last few that have been pushed out, the latest first. Heuristics combine them. */
  readonly former: Point<N>[] = [];
  readonly control: Control;
  private readonly integers: readonly number[];
  private readonly wanted: number;
  private readonly gap: number;
  private cutoff: N;
  private proved: N;
  private boundInProgress: (() => N) | undefined;

  constructor(
    private readonly numbers: SearchNumbers<N>,
    integer: Uint8Array,
    private readonly options: SearchOptions<N>,
    /** No point is below this. It lifts the bounds that the search proves, but is too weak to report before them. */
    private readonly floor: N = numbers.negate(numbers.infinity),
  ) {
    const { onProgress } = options;
    this.control = new Control(options, onProgress && ((): unknown => onProgress(this.progress())));
    this.integers = nonzeros(integer);
    this.wanted = options.solutions ?? 1;
    this.gap = options.gap ?? (numbers.exact ? 0 : GAP);
    this.cutoff = options.cutoff ?? numbers.infinity;
    this.proved = numbers.negate(numbers.infinity);
  }

  threshold(): N {
    return this.points[this.wanted - 1]?.objective ?? this.cutoff;
  }

  dropCutoff(): void {
    this.cutoff = this.numbers.infinity;
  }

  closesGap(bound: N): boolean {
    if (this.numbers.compare(bound, this.numbers.infinity) === 0) return true;
    const point = this.points[this.wanted - 1];
    const { absoluteGap = 0 } = this.options;
    const { toNumber } = this.numbers;
    if (point && absoluteGap > 0 && toNumber(point.objective) - toNumber(bound) <= absoluteGap) return true;
    return this.gap > 0 && this.relativeGap(point, bound) <= this.gap;
  }

  follow(source: () => N): void {
    this.bound();
    this.boundInProgress = source;
  }

  /** The highest bound proved so far. */
  bound(): N {
    const { min, max } = this.numbers;
    if (this.boundInProgress) this.proved = max(this.proved, this.boundInProgress());
    if (this.numbers.toNumber(this.proved) > -Infinity) this.proved = max(this.proved, this.floor);
    return min(this.proved, this.points[0]?.objective ?? this.cutoff);
  }

  progress(): Progress {
    const { toNumber } = this.numbers;
    const [best] = this.points;
    const bound = this.bound();
    return {
      nodes: this.control.nodes,
      iterations: this.control.iterations,
      ...(best && { objective: toNumber(best.objective) }),
      bound: toNumber(bound),
      gap: this.relativeGap(best, bound),
    };
  }

  /** Files a feasible point, if it is among the best. Of two with the same integers only the better stays. */
  keep(point: Point<N>): void {
    const { points } = this;
    const { compare } = this.numbers;
    if (compare(point.objective, this.cutoff) >= 0) return;
    const rank = points.filter((other: Point<N>) => compare(other.objective, point.objective) <= 0).length;
    const twin = points.findIndex((other: Point<N>): boolean =>
      this.haveSameIntegers(other.values, point.values),
    );
    if (twin >= rank) points.splice(twin, 1);
    else if (twin >= 0) return;
    points.splice(rank, 0, point);
    this.former.unshift(...points.splice(this.wanted));
    this.former.splice(MOST_FORMER);
    if (rank === 0 && this.options.onSolution?.(point, this.progress()) === false)
      throw new Stop("cancelled");
  }

  private haveSameIntegers(a: Numbers<N>, b: Numbers<N>): boolean {
    return this.integers.every((j: number): boolean => this.numbers.compare(a[j], b[j]) === 0);
  }

  /** |objective − bound| / |objective|, where the objective includes its constant. */
  relativeGap(point: Point<N> | undefined, bound: N): number {
    if (!point) return Infinity;
    const { offset = 0 } = this.options;
    const objective = this.numbers.toNumber(point.objective) + offset;
    const distance = objective - (this.numbers.toNumber(bound) + offset);
    return distance <= 0 ? 0 : distance / Math.abs(objective);
  }
}
