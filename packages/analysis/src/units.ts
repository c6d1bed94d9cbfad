import { entriesOf, type Instance, magnitude, sequence } from "@pivotkit/model";

const PASSES = 4;

/**
 * For each column, then each row, the unit in which the matrix's entries come out near 1 (geometric scaling).
 * Measured in these, a small number is rounding noise and not just the mark of a badly scaled model.
 */
export function naturalUnits<N>({ problem: { matrix }, arithmetic }: Instance<N>): number[] {
  const { rows, columns } = matrix;
  // Each entry links a row and a column, and says by what logarithm their units should differ.
  const links = sequence(columns + rows, (): [other: number, difference: number][] => []);
  for (let j = 0; j < columns; j++) {
    for (const [row, value] of entriesOf(matrix, j)) {
      const difference = Math.log(magnitude(arithmetic, value));
      links[j].push([columns + row, -difference]);
      links[columns + row].push([j, difference]);
    }
  }
  const logUnit = links.map((): number => 0);
  for (let pass = 0; pass < PASSES; pass++) {
    for (let variable = columns + rows - 1; variable >= 0; variable--) {
      logUnit[variable] = 0;
      for (const [other, difference] of links[variable]) {
        logUnit[variable] += (logUnit[other] + difference) / links[variable].length;
      }
    }
  }
  return logUnit.map(Math.exp);
}
