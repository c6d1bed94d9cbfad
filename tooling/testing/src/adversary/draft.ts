// The stuff that hard models are made of. Every number stands for its shortest decimal, as it does in a file.
import { seededRandom } from "../random-problems.js";

export interface DraftColumn {
  cost: number;
  lower: number;
  upper: number;
  integer: boolean;
  /** The whole value around which rows are built, so that most models have a point. */
  planted: number;
}

export type Relation = "<=" | ">=" | "=";
export type Term = [column: number, coefficient: number];

export interface DraftRow {
  terms: Term[];
  relation: Relation;
  side: number;
}

/** A double holds any decimal of this many digits. */
const DIGITS = 15;
/** No coefficient has digits beyond this place. */
const PLACES = 40;

/** digits·10^power, as a file would give it. */
export function decimal(digits: number, power: number): number {
  return Number(`${digits}e${power}`);
}

/** The number's shortest decimal times 10^PLACES. */
function scaled(value: number): bigint {
  const [mantissa, power] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return BigInt(whole + fraction) * 10n ** BigInt(PLACES + Number(power) - fraction.length);
}

/** A minimisation under construction, and the seeded choices that build it. */
export class Draft {
  readonly columns: DraftColumn[] = [];
  readonly rows: DraftRow[] = [];
  private readonly random: () => number;

  constructor(
    seed: number,
    readonly hasIntegers: boolean,
  ) {
    this.random = seededRandom(seed);
    // The first numbers of neighbouring seeds are related.
    this.random();
  }

  whole(low: number, high: number): number {
    return low + Math.floor(this.random() * (high - low + 1));
  }

  chance(share: number): boolean {
    return this.random() < share;
  }

  pick<T>(...choices: T[]): T {
    return choices[this.whole(0, choices.length - 1)];
  }

  /** The size, which is negative with the chance given. */
  signed(size: number, share: number = 0.3): number {
    return this.chance(share) ? -size : size;
  }

  /** Adds a column. It is an integer only in an integer model. */
  column(cost: number, lower: number, upper: number, integer: boolean): number {
    const planted = this.whole(Math.max(lower, -6), Math.min(upper, 12));
    return this.columns.push({ cost, lower, upper, integer: integer && this.hasIntegers, planted }) - 1;
  }

  /** Adds columns with small ranges. The first is an integer, and so is that share of the others. */
  smallColumns(count: number, cost: () => number, integerShare: number = this.pick(0.5, 0.7, 1)): number[] {
    return Array.from({ length: count }, (_: unknown, k: number): number => {
      const lower = this.pick(0, 0, 0, -3);
      return this.column(cost(), lower, this.pick(1, 1, 5, 9, 40), k === 0 || this.chance(integerShare));
    });
  }

  /** Terms on some of the columns, and on at least two. */
  terms(columns: readonly number[], coefficient: () => number): Term[] {
    const chosen = columns.filter((): boolean => this.chance(0.7));
    return (chosen.length < 2 ? columns : chosen).map((j: number): Term => [j, coefficient()]);
  }

  /**
   * Adds a row that the planted point meets with this much slack. Where that takes more digits than a double holds,
   * the side is shortened outwards, and an equation becomes an inequality.
   */
  row(terms: Term[], relation: Relation, slack: number = 0): void {
    const sign = relation === ">=" ? -1 : 1;
    let exact = scaled(sign * slack);
    for (const [j, coefficient] of terms) exact += scaled(coefficient) * BigInt(this.columns[j].planted);
    const side = Number(`${exact}e-${PLACES}`);
    if (String(exact).replace(/^-|0+$/g, "").length <= DIGITS) this.rows.push({ terms, relation, side });
    else {
      const outer = Number((side + sign * 1e-5 * Math.abs(side)).toPrecision(7));
      this.rows.push({ terms, relation: sign > 0 ? "<=" : ">=", side: outer });
    }
  }

  /** Adds a row of any relation. An inequality may be tight, loose or, seldom, broken at the planted point. */
  anyRow(terms: Term[], unit: number = 1): void {
    const relation = this.pick<Relation>("<=", "<=", ">=", ">=", "=");
    const steps = this.chance(0.08)
      ? -this.whole(1, 9)
      : relation === "="
        ? 0
        : this.pick(0, this.whole(1, 9));
    this.row(terms, relation, Number((steps * unit).toPrecision(6)));
  }

  /** The model as LP text. */
  text(): string {
    const { columns, rows } = this;
    const sum = (terms: readonly Term[]): string =>
      terms.map(([j, value]: Term): string => `${value < 0 ? "-" : "+"} ${Math.abs(value)} x${j}`).join(" ");
    const bound = (value: number): string => String(value).replace("Infinity", "inf");
    const integers = columns.flatMap(({ integer }: DraftColumn, j: number) => (integer ? [`x${j}`] : []));
    return [
      "minimize",
      ` obj: ${sum(columns.map(({ cost }: DraftColumn, j: number): Term => [j, cost]))}`,
      "subject to",
      ...rows.map(
        (row: DraftRow, i: number): string => ` r${i}: ${sum(row.terms)} ${row.relation} ${row.side}`,
      ),
      "bounds",
      ...columns.map(
        ({ lower, upper }: DraftColumn, j: number) => ` ${bound(lower)} <= x${j} <= ${bound(upper)}`,
      ),
      ...(integers.length > 0 ? ["general", ` ${integers.join(" ")}`] : []),
      "end",
    ].join("\n");
  }
}
