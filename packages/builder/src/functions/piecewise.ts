// A continuous piecewise-linear function of one form. Where its shape agrees with the push, it is the envelope of
// its pieces' lines. Otherwise it takes the incremental model, in which each piece must be full before the next
// begins (Markowitz and Manne, 1957). That needs one binary variable between each two pieces.
import { add, compare, divide, InputError, multiply, negate, type Quantity, toText } from "@pivotkit/model";
import type { Assembly, Push } from "../assembly.js";
import { listOf, readFinite, refuse } from "../checks.js";
import {
  type Column,
  difference,
  flatten,
  greatest,
  intervalOf,
  type Linear,
  least,
  scaled,
  termOf,
  total,
} from "../linear.js";
import { atLeast, atMost, equal } from "../relation.js";
import { binaryColumn } from "../variables.js";
import { continuousColumn, type Definition, type Evaluator, functionColumn } from "./definition.js";

interface Point {
  readonly x: Quantity;
  readonly y: Quantity;
}

/** A straight piece, which begins at (x, y). */
interface Piece extends Point {
  readonly run: Quantity;
  readonly rise: Quantity;
  readonly slope: Quantity;
}

function readPoints(given: Iterable<unknown>): Point[] {
  const points = listOf(given, "a list of [x, y] points").map((point: unknown): Point => {
    if (!Array.isArray(point) || point.length !== 2) refuse("a point [x, y]", point);
    return { x: readFinite(point[0], "x"), y: readFinite(point[1], "y") };
  });
  if (points.length < 2) throw new InputError("A piecewise-linear function needs at least two points.");
  return points;
}

/** The pieces between the points. A point at which the slope does not change begins no new piece. */
function piecesOf(points: readonly Point[]): Piece[] {
  const between = (from: Point, to: Point): Piece => {
    if (compare(to.x, from.x) <= 0) {
      const order = `${toText(to.x)} follows ${toText(from.x)}`;
      throw new InputError(
        `The points' x must rise, but ${order}. For a jump, add a binary variable with a cost.`,
      );
    }
    const run = add(to.x, negate(from.x));
    const rise = add(to.y, negate(from.y));
    return { x: from.x, y: from.y, run, rise, slope: divide(rise, run) };
  };
  const pieces: Piece[] = [];
  for (let k = 1; k < points.length; k++) {
    const piece = between(points[k - 1], points[k]);
    const goesOn = pieces.length > 0 && compare((pieces.at(-1) as Piece).slope, piece.slope) === 0;
    pieces.push(goesOn ? between(pieces.pop() as Piece, points[k]) : piece);
  }
  return pieces;
}

export class Piecewise implements Definition {
  readonly column: Column;
  readonly #argument: Linear;
  readonly #pieces: readonly Piece[];
  readonly #last: Point;

  constructor(owner: object, name: string, argument: Linear, given: Iterable<unknown>) {
    const points = readPoints(given);
    const heights = points.map(({ y }: Point): Quantity => y);
    this.column = functionColumn(owner, name, {
      lower: heights.reduce(least),
      upper: heights.reduce(greatest),
    });
    this.#argument = argument;
    this.#pieces = piecesOf(points);
    this.#last = points[points.length - 1];
  }

  /** Whether the slope only rises (1, convex) or only falls (-1, concave). */
  #bends(direction: 1 | -1): boolean {
    const pieces = this.#pieces;
    return pieces
      .slice(1)
      .every(({ slope }: Piece, k: number): boolean => compare(slope, pieces[k].slope) === direction);
  }

  enforce(assembly: Assembly, push: Push): void {
    const isEnvelope = (!push.down || this.#bends(1)) && (!push.up || this.#bends(-1));
    if (isEnvelope) this.#addLines(assembly, push);
    else this.#addIncrements(assembly);
  }

  #addLines(assembly: Assembly, { down, up }: Push): void {
    const { name } = this.column;
    for (const [k, { x, y, slope }] of this.#pieces.entries()) {
      const form = difference(termOf(this.column), scaled(this.#argument, slope));
      const intercept = add(y, negate(multiply(slope, x)));
      assembly.addRow(`${name}.${k + 1}`, {
        form,
        lower: down ? intercept : -Infinity,
        upper: up ? intercept : Infinity,
      });
    }
    // A side of the domain that the bounds already keep would only push the argument for nothing.
    const reach = intervalOf(flatten(this.#argument));
    const [{ x: from }] = this.#pieces;
    if (compare(reach.lower, from) < 0) assembly.addRow(`${name}.from`, atLeast(this.#argument, from));
    if (compare(reach.upper, this.#last.x) > 0)
      assembly.addRow(`${name}.to`, atMost(this.#argument, this.#last.x));
  }

  #addIncrements(assembly: Assembly): void {
    const { owner, name } = this.column;
    const pieces = this.#pieces;
    const shares = pieces.map(
      (_: Piece, k: number): Column =>
        continuousColumn(owner, `${name}.share${k + 1}`, { lower: 0, upper: 1 }),
    );
    const filled = (size: "run" | "rise"): Linear =>
      total(pieces.map((piece: Piece, k: number): Linear => termOf(shares[k], piece[size])));
    assembly.addRow(`${name}.x`, equal(difference(this.#argument, filled("run")), pieces[0].x));
    assembly.addRow(`${name}.y`, equal(difference(termOf(this.column), filled("rise")), pieces[0].y));
    for (let k = 1; k < pieces.length; k++) {
      const passed = termOf(binaryColumn(owner, `${name}.past${k}`));
      assembly.addRow(`${name}.full${k}`, atLeast(difference(termOf(shares[k - 1]), passed), 0));
      assembly.addRow(`${name}.next${k}`, atMost(difference(termOf(shares[k]), passed), 0));
    }
  }

  /** Beyond the first or last point, the nearest piece goes on. */
  evaluate<N>(evaluator: Evaluator<N>): N {
    const { arithmetic } = evaluator;
    const at = evaluator.value(this.#argument);
    const hasBegun = (piece: Piece): boolean => arithmetic.compare(evaluator.number(piece.x), at) <= 0;
    const { x, y, slope } = this.#pieces.findLast(hasBegun) ?? this.#pieces[0];
    const along = arithmetic.subtract(at, evaluator.number(x));
    return arithmetic.add(evaluator.number(y), arithmetic.multiply(evaluator.number(slope), along));
  }
}
