import type { Instance } from "@pivotkit/model";

const PASSES = 4;

/**
 * For each column, then each row, the unit in which the matrix's entries come out near 1 (geometric scaling).
 * Measured in these, a small number is rounding noise and not just the mark of a badly scaled model.
 */
export function naturalUnits<N>({ problem, arithmetic }: Instance<N>): Float64Array {
  const { rows, columns, start, index, value } = problem.matrix;
  const logEntry = new Float64Array(start[columns]);
  const count = new Int32Array(columns + rows);
  for (let j = 0; j < columns; j++) {
    count[j] = start[j + 1] - start[j];
    for (let k = start[j]; k < start[j + 1]; k++) {
      logEntry[k] = Math.log(Math.abs(arithmetic.toNumber(value[k])));
      count[columns + index[k]]++;
    }
  }
  const logUnit = new Float64Array(columns + rows);
  for (let pass = 0; pass < PASSES; pass++) {
    logUnit.fill(0, columns);
    for (let j = 0; j < columns; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        logUnit[columns + index[k]] += (logEntry[k] + logUnit[j]) / count[columns + index[k]];
      }
    }
    logUnit.fill(0, 0, columns);
    for (let j = 0; j < columns; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        logUnit[j] += (logUnit[columns + index[k]] - logEntry[k]) / count[j];
      }
    }
  }
  return logUnit.map(Math.exp);
}
