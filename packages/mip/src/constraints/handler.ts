// Keeps a problem's switches in one tree. The relaxation knows nothing of them. A switch is enforced once its binary is
// fixed at 0, so a node whose point breaks one is split on that binary, though its value is whole.
import type { Numbers } from "@pivotkit/model";
import { highest } from "../numbers.js";
import type { Reason } from "../search/deductions.js";
import type { Session } from "../search/session.js";
import type { Stage } from "../search/stage.js";
import type { Space, Tighten } from "../tree/space.js";
import type { Switch, Switching } from "./switch.js";

/** In doubles, a smaller value is taken for round-off. The point is then completed with the column at 0, and checked. */
const ROUND_OFF = 1e-9;

const SWITCH = { kind: "plugin", name: "switch" } as const satisfies Reason;

export class SwitchHandler<N> {
  /** By the stage's columns. Only a heuristic's stage can have lost some, and its points are checked all the same. */
  private readonly switches: readonly Switch[];
  private readonly placeOf: ReadonlyMap<number, number>;
  /** The choices of all switches that have been settled. Many nodes may share one. */
  private readonly settled = new Set<string>();

  constructor(
    private readonly session: Session<N>,
    private readonly switching: Switching,
    stage: Stage<N>,
    private readonly space: Space<N>,
    private readonly tighten: Tighten<N>,
  ) {
    const placeOf = new Map(stage.origin.map((column: number, j: number) => [column, j]));
    this.placeOf = placeOf;
    this.switches = switching.switches
      .map(
        ({ column, binary }: Switch): Switch => ({
          column: placeOf.get(column) ?? -1,
          binary: placeOf.get(binary) ?? -1,
        }),
      )
      .filter(({ column, binary }: Switch): boolean => column >= 0 && binary >= 0);
  }

  /** The sign of a side's lower bound. Side 2j is column j, and side 2j + 1 its negative. */
  private signOf(side: number): number {
    return this.session.numbers.sign(this.space.bound[side]);
  }

  private isFree({ binary }: Switch): boolean {
    return this.signOf(2 * binary) <= 0 && this.signOf(2 * binary + 1) < 0;
  }

  /** Fixes the column of each switch that is off, and turns on each whose column cannot be 0. True if a bound moved. */
  propagate(): boolean {
    const { zero, one } = this.session.numbers;
    const before = this.space.trail.length;
    for (const each of this.switches) {
      const sides = [2 * each.column, 2 * each.column + 1];
      if (this.signOf(2 * each.binary + 1) >= 0) {
        for (const side of sides) if (this.signOf(side) < 0) this.tighten(side, zero, SWITCH);
      } else if (this.isFree(each) && sides.some((side: number): boolean => this.signOf(side) > 0)) {
        this.tighten(2 * each.binary, one, SWITCH);
      }
    }
    return this.space.trail.length > before;
  }

  /** The binary of the switch that the relaxation's point breaks most, if it breaks any. */
  mostBroken(): number | undefined {
    const { toNumber, sign, exact } = this.session.numbers;
    const { values } = this.space.lp;
    const size = ({ column }: Switch): number => Math.abs(toNumber(values[column]));
    const isBroken = (each: Switch): boolean =>
      toNumber(values[each.binary]) < 0.5 &&
      (exact ? sign(values[each.column]) !== 0 : size(each) > ROUND_OFF);
    return highest(
      this.switches.filter((each: Switch): boolean => this.isFree(each) && isBroken(each)),
      size,
    )?.binary;
  }

  /** Returns a binary to split on while any switch is open. After that, has the node's choice of switches settled whole. */
  settle(): number | undefined {
    const open = this.switches.find((each: Switch): boolean => this.isFree(each));
    if (open) return open.binary;
    const isOn = (binary: number): boolean => this.signOf(2 * (this.placeOf.get(binary) as number)) > 0;
    const choice = this.switching.switches.map(({ binary }: Switch): number => Number(isOn(binary))).join("");
    if (this.settled.has(choice)) return undefined;
    this.settled.add(choice);
    for (const values of this.switching.settle(isOn)) this.session.goal.offer(values as Numbers<N>);
    return undefined;
  }
}
