// The plain search in fractions, with its record. Its LPs are exact, so each node's multipliers are a proof as they are.
import { type Fraction, fractionArithmetic } from "@pivotkit/exact";
import type { Bounds, StatedRow } from "../certificate/axioms.js";
import { concludeFrom } from "../certificate/linear.js";
import { type Case, Outline } from "../certificate/outline.js";
import type { Proof } from "../certificate/proof.js";
import { strengthened, strengthenedRow } from "../certificate/rounding.js";
import {
  assume,
  assumeOtherwise,
  formOf,
  join,
  opposite,
  type Statement,
  sideForm,
  strengthOf,
} from "../certificate/statement.js";
import type { Reason } from "../search/deductions.js";
import type { Stage } from "../search/stage.js";
import type { Node, NodeOutcome, Space } from "../tree/space.js";

const { compare, toNumber } = fractionArithmetic;

/** The record of one tree. The detail of a case is its bounds. */
class TreeRecord {
  private readonly outline: Outline<Bounds>;
  private readonly cases = new WeakMap<Node<Fraction>, Case<Bounds>>();
  private readonly rows: readonly StatedRow[];
  private present: Case<Bounds>;
  /** The latest trial's assumption, and the contradiction that it led to. */
  private guess: { side: number; assumption: Statement; refutation?: Statement } | undefined;

  constructor(
    private readonly proof: Proof,
    private readonly stage: Stage<Fraction>,
    private readonly space: Space<Fraction>,
    private readonly given: Bounds,
  ) {
    this.outline = new Outline(proof, given);
    this.present = this.outline.root;
    const { rows, integer } = proof.axioms;
    this.rows = rows.map((row: StatedRow): StatedRow => strengthenedRow(row, integer, given, proof.deriver));
  }

  /** The space, with this record listening. */
  watched(): Space<Fraction> {
    const { space } = this;
    return {
      ...space,
      enter: (node: Node<Fraction>): boolean => {
        this.enter(node);
        return true;
      },
      tighten: (side: number, value: Fraction, reason: Reason<Fraction>): void => {
        if (reason.kind === "guess") this.guess = { side, assumption: this.assume(side, value) };
        if (reason.kind === "dead-end") this.noteDeadEnd();
        space.tighten(side, value, reason);
      },
      trial: (iterationLimit?: number): number => {
        const gain = space.trial(iterationLimit);
        const { guess } = this;
        if (gain === Infinity && guess)
          guess.refutation = this.proveLatest(this.boundsWith(guess.side, guess.assumption));
        return gain;
      },
      solve: (depth: number): NodeOutcome => this.noteOutcome(space.solve(depth)),
      report: (): void => {
        const shown = this.outline.bestOf(this.present);
        if (shown) this.outline.close(this.present, shown);
      },
    };
  }

  /** What the tree has shown so far, or in the end. */
  conclude(): Statement | undefined {
    const conclusion = this.outline.closeAll(this.outline.cover(Infinity, true));
    const { axioms, deriver } = this.proof;
    return conclusion && strengthened(conclusion, axioms.integer, this.given, deriver);
  }

  /**
   * A search in a lattice basis has more columns than the problem. Each is defined by a row beyond the problem's, whose
   * last term it is, so its bounds are bounds of the other terms. Those rows then say 0 = 0, and need no statements.
   */
  private assume(side: number, value: Fraction): Statement {
    const coordinate = (side >> 1) - this.proof.axioms.integer.length;
    if (coordinate < 0) return assume(sideForm(side), value);
    const { index, value: entries } = this.stage.rows[this.rows.length + coordinate];
    const form = formOf({ index: index.slice(0, -1), value: entries.slice(0, -1) });
    return assume(side & 1 ? opposite(form) : form, value);
  }

  private boundsWith(side: number, bound: Statement): Bounds {
    const bounds = [...this.present.detail];
    const known = bounds[side];
    if (!known || compare(bound.limit, known.limit) > 0) bounds[side] = bound;
    return bounds;
  }

  private enter(node: Node<Fraction>): void {
    const [[side, value]] = node.tightenings;
    const whole = this.cases.get(node.parent as Node<Fraction>) ?? this.outline.root;
    this.present = this.outline.half(whole, this.assume(side, value));
    this.present.detail = this.boundsWith(side, this.present.assumption as Statement);
    this.cases.set(node, this.present);
  }

  private noteDeadEnd(): void {
    if (!this.guess?.refutation) return;
    const { side, assumption, refutation } = this.guess;
    const otherwise = assumeOtherwise(assumption);
    this.present.detail = this.boundsWith(side ^ 1, join(otherwise, otherwise, refutation, assumption));
  }

  private noteOutcome(outcome: NodeOutcome): NodeOutcome {
    const { present } = this;
    const isBounding = outcome === "solved" && this.stage.purpose === "optimum";
    const shown = outcome === "pruned" || isBounding ? this.proveLatest(present.detail) : undefined;
    if (shown && isBounding)
      present.prospect = { estimate: toNumber(shown.limit), prove: (): Statement => shown };
    else if (shown) this.outline.close(present, shown);
    return outcome;
  }

  private proveLatest(bounds: Bounds): Statement | undefined {
    const { proof, rows } = this;
    const columns = proof.axioms.integer.length;
    // A definition's multiplier is its column's reduced cost, so it passes to that column's bounds.
    const definitions = this.stage.rows.slice(rows.length).map(
      (row, k: number): StatedRow => ({
        row,
        lower: bounds[2 * (columns + k)],
        upper: bounds[2 * (columns + k) + 1],
      }),
    );
    return concludeFrom(proof, this.space.lp.solver.solution(), [...rows, ...definitions], bounds);
  }
}

/** The record of a search in fractions within some bounds. Each turn in a lattice basis is a tree of its own. */
export class FractionRecord {
  private readonly trees: TreeRecord[] = [];

  constructor(
    private readonly proof: Proof,
    private readonly bounds: Bounds,
  ) {}

  readonly watch = (stage: Stage<Fraction>, space: Space<Fraction>): Space<Fraction> => {
    const tree = new TreeRecord(this.proof, stage, space, this.bounds);
    // Only the first tree and the latest can be the one that ends the search.
    this.trees.splice(1, 1);
    this.trees.push(tree);
    return tree.watched();
  };

  /** The best that any of the trees has shown. */
  conclude(): Statement | undefined {
    let best: Statement | undefined;
    for (const tree of this.trees) {
      const shown = tree.conclude();
      if (shown && (!best || compare(strengthOf(shown), strengthOf(best)) > 0)) best = shown;
    }
    return best;
  }
}
