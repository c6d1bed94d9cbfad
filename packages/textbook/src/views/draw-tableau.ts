// The tableau and the dictionary, which hold the same numbers with opposite signs.
import { indices, signed } from "@pivotkit/model";
import { difference } from "../numbers.js";
import { ownCost, senseSign } from "../subject.js";
import type { Scene } from "./scene.js";
import { type State, withoutNoise } from "./state.js";
import type { DictionaryView, ObjectiveRow, TableauRow, TableauView, Value } from "./types.js";

/** An objective or a basic variable, with its rate of change as each nonbasic variable rises. */
interface Equation<N> {
  readonly value: N;
  rate(variable: number): N;
}

/** The model's own reduced costs. The engine has others in Phase I, and while it perturbs the costs. */
function ownReducedCosts<N>(state: State<N>): N[] {
  const { instance, arithmetic, basis, variables } = state;
  const lessBasic = (sum: N, entry: N, position: number): N =>
    difference(arithmetic, sum, arithmetic.multiply(ownCost(instance, basis[position]), entry));
  const reducedCosts = indices(variables.length).map((j: number): N => {
    return variables[j].status === "basic"
      ? arithmetic.zero
      : state.column(j).reduce(lessBasic, ownCost(instance, j));
  });
  return withoutNoise(arithmetic, [...reducedCosts, arithmetic.one]);
}

function objectiveEquations<N>(state: State<N>): (Equation<N> & { readonly name: string })[] {
  const { instance, arithmetic, objective, phase1Objective, shiftedObjective, variables } = state;
  const reducedCosts = ownReducedCosts(state);
  const own = {
    ...objective,
    rate: (j: number): N => signed(arithmetic, senseSign(instance), reducedCosts[j]),
  };
  const steering = phase1Objective ?? shiftedObjective;
  if (steering === undefined) return [own];
  const sense = phase1Objective ? 1 : senseSign(instance);
  return [{ ...steering, rate: (j: number): N => signed(arithmetic, sense, variables[j].reducedCost) }, own];
}

function entry<N>(state: State<N>, position: number, variable: number): N {
  if (state.variables[variable].status !== "basic") return state.column(variable)[position];
  return state.basis[position] === variable ? state.arithmetic.one : state.arithmetic.zero;
}

/** A constraint's price y, in the sense of the phase's objective. */
export function prices<N>({ state, show }: Scene<N>): Value[] {
  const { instance, arithmetic, variables, basis } = state;
  const sense = state.phase1Objective ? 1 : senseSign(instance);
  return indices(basis.length).map((row: number): Value => {
    const { sign, reducedCost } = variables[instance.problem.matrix.columns + row];
    return show(signed(arithmetic, sense * sign, reducedCost));
  });
}

/** B⁻¹ stands under the slacks, and under a surplus with its sign turned. */
function basisInverse<N>({ state, show }: Scene<N>): Value[][] {
  const rows = indices(state.basis.length);
  const firstSlack = state.instance.problem.matrix.columns;
  return rows.map((position: number): Value[] =>
    rows.map((row: number): Value => {
      const slack = firstSlack + row;
      return show(signed(state.arithmetic, -state.variables[slack].sign, entry(state, position, slack)));
    }),
  );
}

export function drawTableau<N>(scene: Scene<N>): TableauView {
  const { state, base, shown, dual, show, ratio } = scene;
  return {
    ...base,
    kind: "tableau",
    columns: shown,
    objectives: objectiveEquations(state).map(
      ({ name, value, rate }: Equation<N> & { name: string }): ObjectiveRow => ({
        name,
        coefficients: shown.map((j: number): Value => show(state.arithmetic.negate(rate(j)))),
        value: show(value),
      }),
    ),
    rows: state.basis.map(
      (variable: number, position: number): TableauRow => ({
        variable,
        coefficients: shown.map((j: number): Value => show(entry(state, position, j))),
        value: base.variables[variable].value,
        ratio: ratio(variable),
      }),
    ),
    ...(dual && !base.pivot?.withoutRatios && { dualRatios: shown.map(ratio) }),
    ...(base.status === "optimal" && { duals: prices(scene) }),
    ...(base.status !== undefined && { basisInverse: basisInverse(scene) }),
  };
}

export function drawDictionary<N>({ state, base, shown, show, ratio }: Scene<N>): DictionaryView {
  const { arithmetic, variables } = state;
  const columns = shown.filter((j: number): boolean => variables[j].status !== "basic");
  const write = ({ value, rate }: Equation<N>): { constant: Value; coefficients: Value[]; value: Value } => {
    const rates = columns.map(rate);
    const lessTerm = (rest: N, j: number, k: number): N =>
      difference(arithmetic, rest, arithmetic.multiply(rates[k], variables[j].value));
    return {
      constant: show(columns.reduce(lessTerm, value)),
      coefficients: rates.map(show),
      value: show(value),
    };
  };
  return {
    ...base,
    kind: "dictionary",
    columns,
    objectives: objectiveEquations(state).map(
      (equation: Equation<N> & { name: string }): DictionaryView["objectives"][number] => ({
        name: equation.name,
        ...write(equation),
      }),
    ),
    rows: state.basis.map((variable: number, position: number): DictionaryView["rows"][number] => {
      const rate = (j: number): N => arithmetic.negate(entry(state, position, j));
      return { variable, ...write({ value: variables[variable].value, rate }), ratio: ratio(variable) };
    }),
  };
}
