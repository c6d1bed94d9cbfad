// The first pass of every ratio test in exact numbers. The doubles beside them are for tests that know no others.
import type { SparseVector } from "@pivotkit/linalg";
import { absolute, doubles, integers } from "@pivotkit/model";
import { excess } from "../bounds.js";
import { approximate } from "../numbers.js";
import { smallestRatio } from "../ratio/exact.js";
import type { ExactBreakpoints } from "../ratio-test.js";
import { gainOf } from "../state/heading.js";
import type { BreakpointFinder } from "../state/number-system.js";
import type { With } from "../state/parts.js";
import { dualRoom, improvingDirection, primalRoom, rangeOf, violatedSide } from "../state/read.js";

export class RationalBreakpoints<N> implements BreakpointFinder<N> {
  method: "primal" | "dual" = "primal";
  choice: number = 0;
  count: number = 0;
  readonly item: Int32Array;
  readonly rate: Float64Array;
  readonly room: Float64Array;
  readonly tolerance: number = 0;
  ownRange: number = Infinity;
  slope: number = 0;
  exact: ExactBreakpoints | undefined;
  /** By item. */
  private readonly exactRate: N[] = [];
  private readonly exactRoom: N[] = [];

  constructor(private readonly parts: With<N, "arithmetic" | "heading" | "shifted" | "point">) {
    const { length } = parts.heading.status;
    this.item = integers(length);
    this.rate = doubles(length);
    this.room = doubles(length);
  }

  range(item: number): number {
    return this.nearestDouble(this.exactRange(item));
  }

  findPrimal(entering: number, { count, index, value }: SparseVector<N>): void {
    const { parts } = this;
    const { arithmetic } = parts;
    const direction = improvingDirection(parts, entering);
    this.begin("primal", entering, rangeOf(parts, entering), arithmetic.zero);
    for (const position of index.subarray(0, count)) {
      const fall = direction * arithmetic.sign(value[position]);
      const room = primalRoom(parts, position, fall > 0);
      if (fall !== 0 && arithmetic.isFinite(room)) this.add(position, value[position], room);
    }
  }

  findDual(position: number, { count, index, value }: SparseVector<N>): void {
    const { parts } = this;
    const { arithmetic, heading, point, shifted } = parts;
    const side = violatedSide(parts, position);
    const { basicLower, basicUpper } = shifted;
    const violation = excess(
      arithmetic,
      point.basicValue[position],
      basicLower[position],
      basicUpper[position],
    );
    this.begin("dual", position, arithmetic.infinity, absolute(arithmetic, violation));
    for (const variable of index.subarray(0, count)) {
      const fall = side * arithmetic.sign(value[variable]);
      const blocks = gainOf(heading.direction[variable], -fall) > 0;
      if (blocks) this.add(variable, value[variable], dualRoom(parts, variable, fall > 0));
    }
  }

  shortestStep(): N {
    return smallestRatio(this, this.exact as ExactBreakpoints).step as N;
  }

  private exactRange(item: number): N {
    return rangeOf(this.parts, this.method === "dual" ? item : this.parts.heading.variables[item]);
  }

  private nearestDouble(value: N): number {
    const { arithmetic } = this.parts;
    return arithmetic.isFinite(value) ? approximate(arithmetic, value) : Infinity;
  }

  private begin(method: "primal" | "dual", choice: number, ownRange: N, slope: N): void {
    const exact: ExactBreakpoints<N> = {
      arithmetic: this.parts.arithmetic,
      ownRange,
      slope,
      rate: (item: number): N => this.exactRate[item],
      room: (item: number): N => this.exactRoom[item],
      range: (item: number): N => this.exactRange(item),
    };
    this.method = method;
    this.choice = choice;
    this.count = 0;
    this.ownRange = this.nearestDouble(ownRange);
    this.slope = this.nearestDouble(slope);
    this.exact = exact as unknown as ExactBreakpoints;
  }

  private add(item: number, entry: N, room: N): void {
    const rate = absolute(this.parts.arithmetic, entry);
    this.exactRate[item] = rate;
    this.exactRoom[item] = room;
    this.item[this.count] = item;
    this.rate[this.count] = this.nearestDouble(rate);
    this.room[this.count] = this.nearestDouble(room);
    this.count++;
  }
}
