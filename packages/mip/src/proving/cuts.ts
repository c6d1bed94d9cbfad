// Proves the cuts that enter a guide's relaxation. Each case of a cut's split gives an exact sum of rows, and the two
// differ from the cut in doubles by rounding. So the proved cut gets short coefficients near the given ones, which the
// columns' bounds can make up from either sum, and the weaker of the two limits. That cut takes the given one's place.
import { type Fraction, fraction, fractionArithmetic } from "@pivotkit/exact";
import { conclude } from "../certificate/deriver.js";
import type { Proof } from "../certificate/proof.js";
import {
  assume,
  assumeOtherwise,
  type Form,
  join,
  type Multiples,
  NOTHING,
  type Statement,
} from "../certificate/statement.js";
import { sideOf } from "../domain/sides.js";
import { scaleOf } from "../numbers.js";
import type { CutFamilies } from "../options.js";
import type { Separator } from "../plugins/types.js";
import { aggregating, mir } from "../separators/aggregation.js";
import { roundCover } from "../separators/cover-rounding.js";
import { gomory } from "../separators/gomory.js";
import { impliedBound } from "../separators/implied-bounds.js";
import { Cut } from "../separators/pool.js";
import { type RoundedRow, type Split, type SplitCase, splitOf } from "../separators/split.js";
import { FAR } from "../tolerances.js";
import type { Row } from "../types.js";
import { type Facts, shortened } from "./facts.js";
import { roundedSum, simpleDenominator, simpleSum } from "./multipliers.js";
import type { Recorder } from "./recorder.js";
import type { Moment } from "./trail.js";
import type { Twins } from "./twins.js";

const { fromNumber, toNumber, negate, infinity } = fractionArithmetic;

/** A proved cut, scaled to coefficients of about 1, may lose about this much of its limit to each kind of rounding. */
const LOSS = 2 ** -24;
/** It is refused if it has lost more than this in all, as a share of its limit or of 1. */
const MOST_LOSS = 1e-5;
/** A smaller coefficient is replaced by its bound, or if it must stay is hidden from the relaxation. */
const SMALLEST = 1e-6;
const HIDDEN = 1e-10;
/** The denominator of a cut with a hidden coefficient, which must not show in the relaxation's duals. */
const FINEST = 2 ** 44;

/** The separators that have a rule in a certificate, as far as their families are switched on. */
export function provableSeparators(cuts: boolean | CutFamilies = true): Separator[] {
  const isOn = (family: keyof CutFamilies): boolean =>
    typeof cuts === "boolean" ? cuts : cuts[family] !== false;
  const families: [keyof CutFamilies, Separator][] = [
    ["gomory", gomory],
    ["mir", mir],
    ["cover", aggregating("cover", [roundCover])],
    ["impliedBound", impliedBound],
  ];
  return families.filter(([family]): boolean => isOn(family)).map(([, separator]): Separator => separator);
}

/** A case of a split: its assumption, the bounds that hold in it, a sum, and by column the sum's coefficients times its scale. */
interface CaseSum {
  readonly assumption: Statement;
  readonly moment: Moment;
  readonly sum: Multiples;
  readonly entries: ReadonlyMap<number, bigint>;
}

function floorOf(numerator: bigint, denominator: bigint): bigint {
  return (numerator < 0n ? numerator - denominator + 1n : numerator) / denominator;
}

export class CutProver {
  constructor(
    private readonly proof: Proof,
    private readonly twins: Twins,
    private readonly facts: Facts,
    private readonly recorder: Recorder,
  ) {}

  /** The cut that can be proved in the place of this one, if any. */
  prove(cut: Cut): Cut | undefined {
    if (this.twins.of(cut)) return cut;
    const proved = cut.offered && this.proveOffered(cut.offered);
    if (!proved) return undefined;
    const { form, limit } = proved;
    const value = form.value.map((entry: bigint): Fraction => fraction(-entry, form.denominator));
    const row = { index: form.index, value, lower: negate(infinity), upper: negate(limit) };
    const doubles = value.map(toNumber);
    const isShown = (_: number, k: number): boolean => Math.abs(doubles[k]) > HIDDEN;
    const shown = { index: form.index.filter(isShown), value: doubles.filter(isShown) };
    const replacement = new Cut({ ...shown, lower: -Infinity, upper: toNumber(row.upper) }, cut.account);
    this.twins.pair(replacement, { row, lower: undefined, upper: proved });
    return replacement;
  }

  private proveOffered(cut: RoundedRow): Statement | undefined {
    if (!cut.rounding) return this.proveImplied(cut);
    const split = splitOf(cut.rounding);
    // Multipliers that are simple fractions come first, since such a cut often loses nothing.
    return split && (this.proveSplit(cut, split, true) ?? this.proveSplit(cut, split, false));
  }

  private proveSplit(cut: Row, split: Split, isSimple: boolean): Statement | undefined {
    const atMost = this.assumption(split.terms, split.limit);
    const scale = scaleOf(cut.value);
    const first = atMost && this.sumFor(split.atMost, atMost, scale, isSimple);
    const second = first && this.sumFor(split.above, assumeOtherwise(atMost), scale, isSimple);
    return second && this.proveCases(cut, first, second);
  }

  /** An implied bound's first column has two values, and with either of them the cut follows from bounds alone. */
  private proveImplied(cut: Row): Statement | undefined {
    const literal = sideOf(cut.index[0], cut.value[0]);
    const cases = [literal, literal ^ 1].map((side: number): CaseSum | undefined => {
      const supposed = this.recorder.suppose(side);
      return supposed && { ...supposed, sum: { premises: [], weights: [], scale: 1n }, entries: new Map() };
    });
    return cases[0] && cases[1] && this.proveCases(cut, cases[0], cases[1]);
  }

  private proveCases({ index, value, upper }: Row, first: CaseSum, second: CaseSum): Statement | undefined {
    const scale = scaleOf(value);
    const wanted = new Map(index.map((j: number, k: number): [number, number] => [j, -value[k] / scale]));
    const near = this.formNear(wanted, [first, second], this.facts.trail.now(undefined));
    const ifFirst = near && this.derive(near.form, first);
    const ifSecond = ifFirst && this.derive(near.form, second);
    if (!ifSecond) return undefined;
    const proved = shortened(join(ifFirst, first.assumption, ifSecond, second.assumption));
    const expected = -upper / scale - near.dropped;
    const least = expected - MOST_LOSS * Math.max(1, Math.abs(expected));
    return toNumber(proved.limit) >= least ? proved : undefined;
  }

  /** The assumption terms ≤ limit, if it is whole. */
  private assumption(terms: ReadonlyMap<number, number>, limit: number): Statement | undefined {
    const index = [...terms.keys()].filter((j: number): boolean => terms.get(j) !== 0);
    const isWhole = (j: number): boolean =>
      this.proof.axioms.integer[j] === 1 && Number.isSafeInteger(terms.get(j));
    if (index.length === 0 || !index.every(isWhole) || !Number.isSafeInteger(limit)) return undefined;
    const value = index.map((j: number): bigint => -BigInt(terms.get(j) as number));
    return assume({ index, value, denominator: 1n, isFlipped: true }, fromNumber(0 - limit));
  }

  private sumFor(
    { weight, multipliers }: SplitCase,
    assumption: Statement,
    scale: number,
    isSimple: boolean,
  ): CaseSum | undefined {
    const rough = this.twins.roughSum(
      Array.from(multipliers, ([row, multiplier]): [Row, number] => [row, multiplier / scale]),
    );
    rough.premises.push(assumption);
    rough.multipliers.push(weight / scale);
    const least = Math.max(rough.spread / LOSS, rough.size / HIDDEN, FINEST);
    const sum = isSimple ? simpleSum(rough, NOTHING) : roundedSum(rough, NOTHING, least);
    if (!sum) return undefined;
    const { sides, weights } = this.proof.deriver.residualOf(NOTHING, sum);
    const entries = sides.map((side: number, k: number): [number, bigint] => [
      side >> 1,
      side & 1 ? weights[k] : -weights[k],
    ]);
    return { assumption, moment: this.facts.trail.now(undefined), sum, entries: new Map(entries) };
  }

  /** A form near the wanted one, and the most that the terms left out of it can add up to. */
  private formNear(
    wanted: Map<number, number>,
    cases: readonly CaseSum[],
    moment: Moment,
  ): { form: Form; dropped: number } | undefined {
    const boundOf = (side: number): number => this.facts.trail.at(side, moment)?.value ?? -Infinity;
    let dropped = 0;
    let reach = 1;
    for (const [j, coefficient] of wanted) {
      const range = -boundOf(2 * j) - boundOf(2 * j + 1);
      const farSide = coefficient > 0 ? 2 * j + 1 : 2 * j;
      const highest = -Math.abs(coefficient) * boundOf(farSide);
      if (range > 0 && !(Math.abs(coefficient) < SMALLEST && Number.isFinite(highest))) {
        reach += Math.min(range, FAR);
        continue;
      }
      dropped += highest;
      wanted.delete(j);
    }
    const columns = [
      ...new Set(
        cases.flatMap(({ entries }: CaseSum): number[] => [...entries.keys()]).concat([...wanted.keys()]),
      ),
    ];
    const grid = Math.min(FINEST, 2 ** Math.ceil(Math.log2(reach / LOSS)));
    for (const denominator of [simpleDenominator([...wanted.values()]), grid, FINEST]) {
      const form = denominator > 0 && this.formOver(denominator, columns, wanted, cases, moment);
      if (form) return { form, dropped };
    }
    return undefined;
  }

  /** Where a column lacks a bound, its coefficient must not fall short of the sums' on that side. */
  private formOver(
    denominator: number,
    columns: readonly number[],
    wanted: ReadonlyMap<number, number>,
    cases: readonly CaseSum[],
    moment: Moment,
  ): Form | undefined {
    const form = {
      index: [] as number[],
      value: [] as bigint[],
      denominator: BigInt(denominator),
      isFlipped: true,
    };
    for (const j of columns) {
      const coefficient = wanted.get(j) ?? 0;
      const [hasLower, hasUpper] = [2 * j, 2 * j + 1].map(
        (side: number) => -(this.facts.trail.at(side, moment)?.value ?? -Infinity) < FAR * FAR,
      );
      let entry = BigInt(Math.round(coefficient * denominator));
      for (const { sum, entries } of hasLower && hasUpper ? [] : cases) {
        const scaled = (entries.get(j) ?? 0n) * form.denominator;
        if (!hasUpper && entry * sum.scale < scaled) entry = -floorOf(-scaled, sum.scale);
        if (!hasLower && entry * sum.scale > scaled) entry = floorOf(scaled, sum.scale);
      }
      const moved = Math.abs(Number(entry) / denominator - coefficient);
      if (moved > (coefficient === 0 ? HIDDEN : LOSS)) return undefined;
      if (entry === 0n) continue;
      form.index.push(j);
      form.value.push(entry);
    }
    return form;
  }

  private derive(form: Form, { sum: { premises, weights, scale }, moment }: CaseSum): Statement | undefined {
    const factor = scale % form.denominator === 0n ? 1n : form.denominator;
    const sum = {
      premises,
      weights: weights.map((weight: bigint): bigint => weight * factor),
      scale: scale * factor,
    };
    const whole = this.facts.complete(sum, this.proof.deriver.residualOf(form, sum), moment, LOSS);
    return whole && conclude(form, whole);
  }
}
