// The two views that need one column or row of the tableau, and so have no limit on their size.
import { indices, signed } from "@pivotkit/model";
import { senseSign } from "../subject.js";
import { prices } from "./draw-tableau.js";
import { direction, gain } from "./ratios.js";
import type { Scene } from "./scene.js";
import type { GeometricView, RevisedView } from "./types.js";

export function drawRevised<N>(scene: Scene<N>): RevisedView {
  const { state, base, shown, dual, show, ratio } = scene;
  const { arithmetic, basis, variables } = state;
  const sense = state.phase1Objective ? 1 : senseSign(state.instance);
  const column = base.entering === undefined ? undefined : state.column(base.entering);
  const row = dual && base.leaving !== undefined ? state.row(basis.indexOf(base.leaving)) : undefined;
  return {
    ...base,
    kind: "revised",
    prices: prices(scene),
    nonbasic: shown
      .filter((j: number): boolean => variables[j].status !== "basic")
      .map((variable: number): RevisedView["nonbasic"][number] => ({
        variable,
        reducedCost: show(signed(arithmetic, sense, variables[variable].reducedCost)),
        rowEntry: row ? show(row[variable]) : null,
        ratio: row ? ratio(variable) : null,
      })),
    basis: basis.map((variable: number, position: number): RevisedView["basis"][number] => ({
      variable,
      columnEntry: column ? show(column[position]) : null,
      ratio: ratio(variable),
    })),
  };
}

export function drawGeometric<N>({ state, base, dual, show, ratio }: Scene<N>): GeometricView {
  const { arithmetic, basis, variables } = state;
  const { entering } = base;
  const rates = new Array<N>(variables.length).fill(arithmetic.zero);
  if (entering !== undefined) {
    const way = direction(state, entering);
    rates[entering] = signed(arithmetic, way, arithmetic.one);
    state.column(entering).forEach((entry: N, position: number): void => {
      rates[basis[position]] = signed(arithmetic, -way, entry);
    });
  }
  const inequalities = indices(variables.length).filter((j: number): boolean => {
    const { kind, lower, upper } = variables[j];
    return (kind !== "artificial" || state.phase === 1) && [lower, upper].some(arithmetic.isFinite);
  });
  const isBasic = (j: number): boolean => variables[j].status === "basic";
  return {
    ...base,
    kind: "geometric",
    tight: inequalities
      .filter((j: number): boolean => !isBasic(j))
      .map((variable: number): GeometricView["tight"][number] => ({
        variable,
        multiplier: show(arithmetic.negate(gain(state, variable))),
      })),
    ...(entering !== undefined && {
      direction: rates.map(show),
    }),
    loose: inequalities.filter(isBasic).map((variable: number): GeometricView["loose"][number] => ({
      variable,
      rate: entering === undefined ? null : show(arithmetic.negate(rates[variable])),
      ratio: dual ? null : ratio(variable),
    })),
  };
}
