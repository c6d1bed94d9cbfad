// Why a variable was chosen to enter (primal method) or to leave (dual method). A rule's name only says which claim
// to try: the claim is made if it holds in the view, which it may not after scaling or rounding.
import type { Iteration } from "@pivotkit/core";
import { compareRoughly } from "../numbers.js";
import { goalName, listNames } from "./names.js";
import { dualRatios, excess, gain, improving, primalRatios, violated } from "./ratios.js";
import type { State } from "./state.js";

/** A claim about whole steps or edges reads every candidate's column, so it is tried up to this many cells. */
const CHECKED_CELLS = 20_000;

/** One method's side of the choice. */
interface Side<N> {
  readonly candidates: readonly number[];
  /** What makes a candidate: "improves z". */
  readonly does: string;
  /** The same for the one with the largest `rate`. */
  readonly doesMost: string;
  readonly edge: string;
  rate(variable: number): N;
  ratios(variable: number): Iterable<N>;
  /** The entries of the edge that the choice leads along. */
  edgeEntries(variable: number): readonly N[];
}

function primalSide<N>(state: State<N>): Side<N> {
  const does = `improves ${goalName(state)}`;
  return {
    candidates: improving(state),
    does,
    doesMost: `${does} the most per unit`,
    edge: "it gains the most per unit of the edge's length",
    rate: (j: number): N => gain(state, j),
    ratios: (j: number): Iterable<N> => primalRatios(state, j).values(),
    edgeEntries: (j: number): N[] => [state.arithmetic.one, ...state.column(j)],
  };
}

function dualSide<N>(state: State<N>): Side<N> {
  const { arithmetic, basis, instance } = state;
  const { columns, rows } = instance.problem.matrix;
  return {
    candidates: violated(state),
    does: "is out of bounds",
    doesMost: "is furthest out of bounds",
    edge: "furthest so for the length of its row of the basis inverse",
    rate: (j: number): N => excess(state, j),
    ratios: (j: number): Iterable<N> => dualRatios(state, j).values(),
    edgeEntries: (j: number): N[] => [
      j < columns ? arithmetic.zero : arithmetic.one,
      ...state.row(basis.indexOf(j)).slice(columns, columns + rows),
    ],
  };
}

function wholeStep<N>({ arithmetic }: State<N>, side: Side<N>, variable: number): N {
  let least = arithmetic.infinity;
  for (const ratio of side.ratios(variable)) if (arithmetic.compare(ratio, least) < 0) least = ratio;
  return arithmetic.isFinite(least) ? arithmetic.multiply(side.rate(variable), least) : least;
}

function squaredSlope<N>({ arithmetic }: State<N>, side: Side<N>, variable: number): N {
  const { add, divide, multiply, zero } = arithmetic;
  const squares = side
    .edgeEntries(variable)
    .reduce((sum: N, entry: N): N => add(sum, multiply(entry, entry)), zero);
  return divide(multiply(side.rate(variable), side.rate(variable)), squares);
}

/** The claim that the chosen variable has the largest score, with any tie. Undefined if it does not. */
function claimLargest<N>(
  state: State<N>,
  { candidates }: Side<N>,
  chosen: number,
  claim: string,
  score: (variable: number) => N,
): string | undefined {
  const own = score(chosen);
  const tied: number[] = [];
  for (const other of candidates) {
    const order = other === chosen ? -1 : compareRoughly(state.arithmetic, score(other), own);
    if (order > 0) return undefined;
    if (order === 0) tied.push(other);
  }
  if (tied.length === 0) return claim;
  return `${claim}, tied with ${listNames(state, tied, "and")}${chosen < tied[0] ? ", and comes first" : ""}`;
}

function claimOf<N>(state: State<N>, side: Side<N>, chosen: number, rule: string): string | undefined {
  const { candidates, does } = side;
  const isSmall = state.variables.length * state.basis.length <= CHECKED_CELLS;
  const largest = (claim: string, score: typeof wholeStep<N>): string | undefined =>
    isSmall
      ? claimLargest(state, side, chosen, `it ${does}, and ${claim}`, (j: number): N => score(state, side, j))
      : undefined;
  switch (rule) {
    case "bland":
      return candidates[0] === chosen ? `it is the first that ${does}` : undefined;
    case "dantzig":
    case "lexicographic":
      return claimLargest(state, side, chosen, `it ${side.doesMost}`, side.rate);
    case "largest-decrement":
      return largest("its whole step gains the most", wholeStep);
    case "steepest-edge":
      return largest(side.edge, squaredSlope);
    case "random":
      return `it ${does}, and it was drawn at random`;
    default:
      return undefined;
  }
}

export function whyChosen<N>(state: State<N>, iteration: Iteration, rule: string | undefined): string {
  const { method, chooser } = iteration;
  const side = method === "dual" ? dualSide(state) : primalSide(state);
  const chosen = method === "dual" ? iteration.leaving : iteration.entering;
  const { candidates, does } = side;
  if (!candidates.includes(chosen)) return `it ${does}, by the solver's own tolerance`;
  if (candidates.length === 1) return `it alone ${does}`;
  if (chooser === "caller") return `it ${does}, and it was chosen by hand`;
  const acting = chooser === "bland" ? "bland" : chooser === "core" ? "dantzig" : rule;
  // With no rule to go by, a plain fact about the choice is still worth saying.
  const claim =
    acting === undefined
      ? (claimOf(state, side, chosen, "dantzig") ?? claimOf(state, side, chosen, "bland"))
      : claimOf(state, side, chosen, acting);
  return claim ?? (acting === undefined ? `it ${does}` : `it ${does}, and the rule ${acting} chose it`);
}
