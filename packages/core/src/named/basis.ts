import { byName, describeValue, InputError, type Model } from "@pivotkit/model";
import { AT_LOWER, BASIC } from "../basis.js";
import type { Basis, BasisStatus } from "../result.js";

/** In the order of the status constants. */
const STATUS_NAMES: readonly BasisStatus[] = ["basic", "lower", "upper", "zero"];

export function basisToNames({ variableNames, constraintNames }: Model, basis: Uint8Array): Basis {
  return {
    variables: byName(variableNames, (j: number): BasisStatus => STATUS_NAMES[basis[j]]),
    constraints: byName(
      constraintNames,
      (i: number): BasisStatus => STATUS_NAMES[basis[variableNames.length + i]],
    ),
  };
}

function readGroup(basis: Basis, group: keyof Basis, names: readonly string[], missing: number): number[] {
  const statuses: Record<string, BasisStatus> | undefined = basis?.[group];
  if (typeof statuses !== "object" || statuses === null || Array.isArray(statuses)) {
    throw new InputError(`basis.${group} must be an object from names to statuses, as in a result's basis`);
  }
  for (const name in statuses) {
    if (STATUS_NAMES.includes(statuses[name])) continue;
    const found = describeValue(statuses[name]);
    throw new InputError(
      `basis.${group}: the status of "${name}" is ${found}, not one of ${STATUS_NAMES.join(", ")}`,
    );
  }
  return names.map((name: string): number =>
    Object.hasOwn(statuses, name) ? STATUS_NAMES.indexOf(statuses[name]) : missing,
  );
}

/**
 * A saved basis by index, for a model that may have changed since. Names that have gone are passed over;
 * a new variable starts nonbasic, and a new constraint basic.
 */
export function basisFromNames(model: Model, basis: Basis): Uint8Array {
  const variables = readGroup(basis, "variables", model.variableNames, AT_LOWER);
  return Uint8Array.from(variables.concat(readGroup(basis, "constraints", model.constraintNames, BASIC)));
}
