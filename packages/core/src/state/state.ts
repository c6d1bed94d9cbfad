import type { Factorization } from "@pivotkit/linalg";
import { createCandidates } from "./candidates.js";
import type { WorkingForm } from "./form.js";
import { createHeading } from "./heading.js";
import { BasisInverse } from "./inverse.js";
import { Memory } from "./memory.js";
import type { NumberSystem } from "./number-system.js";
import type { Parts } from "./parts.js";
import { type Restore, saveFields, together } from "./save.js";

/** About what the arrays of a state take, the vectors of its inverse and its breakpoints included. */
const BYTES_PER = { row: 144, variable: 100, entry: 20 };

/** The parts, with the loops of their number type. */
export interface State<N> extends Parts<N> {
  readonly system: NumberSystem<N>;
}

/** The caller must fill in the heading's `variables` and call `setBasis`. */
export function createState<N>(
  system: NumberSystem<N>,
  form: WorkingForm<N>,
  factorization: Factorization<N>,
): State<N> {
  const { arithmetic } = system;
  const { rows, columns, start } = form.matrix;
  const memory = new Memory(
    arithmetic,
    BYTES_PER.row * rows + BYTES_PER.variable * columns + BYTES_PER.entry * start[columns],
  );
  const heading = createHeading(memory, rows, columns);
  return {
    system,
    arithmetic,
    memory,
    form,
    heading,
    shifted: {
      cost: memory.copyOf(form.cost),
      lower: memory.copyOf(form.lower),
      upper: memory.copyOf(form.upper),
      basicLower: memory.numbers(rows),
      basicUpper: memory.numbers(rows),
      costsShifted: false,
      boundsShifted: false,
    },
    point: {
      nonbasicValue: memory.numbers(columns),
      basicValue: memory.numbers(rows),
      reducedCosts: memory.numbers(columns),
      valuesKnown: false,
      dualsKnown: false,
      drift: 0,
      objective: 0,
    },
    candidates: {
      gains: createCandidates(memory, columns),
      violations: createCandidates(memory, rows),
      tracking: undefined,
    },
    inverse: new BasisInverse(system, memory, form.matrix, heading, factorization),
    tolerances: { feasibility: 0, optimality: 0 },
  };
}

export function saveState<N>(state: State<N>): Restore | undefined {
  const { form, heading, shifted, point, candidates, tolerances, inverse } = state;
  const data = [
    form,
    heading,
    shifted,
    point,
    candidates,
    candidates.gains,
    candidates.violations,
    tolerances,
  ];
  return together(...data.map(saveFields), inverse.save());
}
