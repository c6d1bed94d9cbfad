// Judges the pieces of `parametric` by fresh solves in fractions, of models in which t has been put in.
import { exactInstance, fraction, fractionArithmetic } from "@pivotkit/exact";
import { modelOf, randomProblem, seededRandom } from "@pivotkit/testing";
import { createModel, solve } from "pivotkit";

const { add, subtract, multiply, compare, fromNumber, negate } = fractionArithmetic;
const isOpen = (end) => end === Infinity || end === -Infinity;
const exactly = (value) => (typeof value === "number" ? fromNumber(value) : value);

/** A small, degenerate model of any verdict, with a direction and a range that is often open or a single point. */
export function seededCase(seed, largest = 6) {
  const random = seededRandom(seed + 1e6);
  const whole = (low, high) => low + Math.floor(random() * (high - low + 1));
  const base = modelOf(randomProblem(seed, largest));
  const model = { ...base, sense: seed % 3 === 0 ? "max" : "min", offset: whole(-2, 2) };
  const of = seed % 2 === 0 || model.matrix.rows === 0 ? "cost" : "rhs";
  const names = of === "cost" ? model.variableNames : model.constraintNames;
  const direction = Object.fromEntries(
    Array.from({ length: whole(1, 3) }, () => [names[whole(0, names.length - 1)], whole(-6, 6) / 2]),
  );
  const from = whole(-8, 3);
  const to = from + whole(0, 12);
  return {
    model,
    options: { [of]: direction, from: random() < 0.5 ? -Infinity : from, to: random() < 0.5 ? Infinity : to },
  };
}

/** The model at this t, as a matrix of fractions. */
function formAt(model, { rhs = {}, cost = {} }, t) {
  const { matrix, lower, upper, rowLower, rowUpper, cost: minimised } = exactInstance(model).problem;
  const moved = (values, names, direction) =>
    values.map((value, k) =>
      value.d === 0n ? null : add(value, multiply(t, fromNumber(direction[names[k]] ?? 0))),
    );
  const { sense, offset, variableNames, constraintNames } = model;
  return {
    ...{ sense, offset, variableNames, constraintNames },
    matrix: { start: matrix.start, index: matrix.index, value: matrix.value },
    objective: moved(sense === "max" ? minimised.map(negate) : minimised, variableNames, cost),
    lower: moved(lower, variableNames, {}),
    upper: moved(upper, variableNames, {}),
    rowLower: moved(rowLower, constraintNames, rhs),
    rowUpper: moved(rowUpper, constraintNames, rhs),
  };
}

/** Points just inside a piece's ends and in its middle. A linear piece of a convex function is settled by three. */
function samples({ from, to }, withEnds) {
  const far = fraction(1000n);
  const low = isOpen(from) ? subtract(isOpen(to) ? fraction(0n) : exactly(to), far) : exactly(from);
  const high = isOpen(to) ? add(low, add(far, far)) : exactly(to);
  const shares = [1n, 50_000n, 99_999n, ...(withEnds ? [0n, 100_000n] : [])];
  return shares.map((share) => add(low, multiply(subtract(high, low), fraction(share, 100_000n))));
}

/** What is wrong with pieces in fractions, if anything. */
export function piecesFault(model, options, pieces) {
  const same = (a, b) => compare(exactly(a), exactly(b)) === 0;
  if (!same(pieces[0].from, options.from) || !same(pieces.at(-1).to, options.to))
    return "the range is not covered";
  for (const [k, piece] of pieces.entries()) {
    const before = pieces[k - 1];
    if (before && !same(before.to, piece.from)) return `piece ${k} does not follow on`;
    if (before?.status === piece.status && same(before.slope ?? 0, piece.slope ?? 0))
      return `piece ${k} is no new one`;
    const isOptimal = piece.status === "optimal";
    const line = (t) => add(piece.intercept, multiply(piece.slope, t));
    if (isOptimal && !isOpen(piece.from) && !same(piece.objective, line(piece.from)))
      return `piece ${k}: objective`;
    for (const t of samples(piece, isOptimal)) {
      const form = formAt(model, options, t);
      const fresh = solve(createModel(form), { exact: true });
      if (fresh.status !== piece.status) return `piece ${k} is ${fresh.status} at ${t.toFraction()}`;
      if (!isOptimal) continue;
      if (!same(fresh.objective, line(t))) return `piece ${k} misses the optimum at ${t.toFraction()}`;
      if (options.rhs && isOpen(piece.from) && isOpen(piece.to)) continue;
      const point = model.variableNames.map((name) =>
        add(piece.values[name], multiply(subtract(t, piece.at), piece.rates?.[name] ?? fraction(0n))),
      );
      const inBounds = point.every(
        (x, j) => compare(form.lower[j] ?? x, x) <= 0 && compare(x, form.upper[j] ?? x) <= 0,
      );
      const fixed = solve(createModel({ ...form, lower: point, upper: point }), { exact: true });
      if (!inBounds || !same(fixed.objective ?? Infinity, line(t)))
        return `piece ${k}: the point at ${t.toFraction()}`;
    }
  }
  return undefined;
}

/** Where pieces in doubles differ from those in fractions, if anywhere. */
export function differenceFrom(exact, rounded) {
  if (exact.length !== rounded.length) return `${rounded.length} pieces in place of ${exact.length}`;
  for (const [k, piece] of exact.entries()) {
    if (piece.status !== rounded[k].status) return `piece ${k} is ${rounded[k].status}`;
    for (const field of ["from", "to", "objective", "slope", "intercept"]) {
      const [truth, value] = [piece, rounded[k]].map((each) => Number(each[field] ?? 0));
      if (truth !== value && !(Math.abs(truth - value) <= 1e-8 * Math.max(1, Math.abs(truth))))
        return `${field} of piece ${k} is ${value}, and not ${truth}`;
    }
  }
  return undefined;
}
