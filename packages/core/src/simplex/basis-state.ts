import { bytes, integers } from "@pivotkit/model";
import { AT_LOWER, BASIC } from "../basis.js";

/** Which variables are basic, and where. It holds no numbers, so both number types share it. */
export class BasisState {
  /** The basic variable at each position. */
  readonly variables: Int32Array;
  /** Each variable's position, or -1. */
  readonly position: Int32Array;
  readonly status: Uint8Array;
  /** Changes whenever the set of basic variables does. */
  version: number = 0;

  /** Starts as the slack basis. */
  constructor(
    rows: number,
    variableCount: number,
    private readonly firstLogical: number,
  ) {
    this.variables = integers(rows);
    this.position = integers(variableCount);
    this.status = bytes(variableCount).fill(AT_LOWER);
    for (let i = 0; i < rows; i++) this.variables[i] = firstLogical + i;
    this.adoptVariables();
  }

  exchange(entering: number, position: number, leavingStatus: number): void {
    const leaving = this.variables[position];
    this.variables[position] = entering;
    this.position[entering] = position;
    this.position[leaving] = -1;
    this.status[entering] = BASIC;
    this.status[leaving] = leavingStatus;
    this.version++;
  }

  /** Brings the statuses in line after `variables` was written directly. */
  adoptVariables(): void {
    const { variables, position, status } = this;
    position.fill(-1);
    for (let p = 0; p < variables.length; p++) {
      position[variables[p]] = p;
      status[variables[p]] = BASIC;
    }
    for (let j = 0; j < status.length; j++) if (status[j] === BASIC && position[j] < 0) status[j] = AT_LOWER;
    this.version++;
  }

  /** Takes new statuses, and says whether the basic variables changed. Those that stay keep their positions. */
  assign(wanted: Uint8Array): boolean {
    const { variables, position, status } = this;
    status.set(wanted);
    let changed = false;
    let next = 0;
    let someBasic = -1;
    for (let p = 0; p < variables.length; p++) {
      if (status[variables[p]] !== BASIC || position[variables[p]] !== p) {
        while (next < status.length && (status[next] !== BASIC || position[next] >= 0)) next++;
        variables[p] = next < status.length ? next++ : -1;
        changed = true;
      }
      if (variables[p] >= 0) someBasic = variables[p];
    }
    // A repeated column is dependent, so the factorisation replaces it by a logical that fits.
    for (let p = 0; p < variables.length; p++) {
      if (variables[p] < 0) variables[p] = someBasic >= 0 ? someBasic : this.firstLogical + p;
    }
    const version = this.version;
    this.adoptVariables();
    if (!changed) this.version = version;
    return changed;
  }
}
