import type { Backend, Factorization, SolvePurpose, SparseVector, WorkingMatrix } from "../backend.js";
import { withSaving } from "../saving.js";
import { DROP_TOLERANCE, SMALLEST_UPDATE_PIVOT } from "../tolerances.js";
import { clearVector, createVector } from "../vector.js";
import { NONE, type Triangle } from "./factors.js";
import { createWorkspace, type Tenant, workspaceFor } from "./workspace.js";

/** A pivot is at least this share of the largest entry in its column. `raiseAccuracy` moves along the list. */
const PIVOT_THRESHOLDS = [0.1, 0.25, 0.5, 0.9];

/** After this many factorisations without trouble the threshold steps back, since a high one costs fill. */
const CALM_FACTORISATIONS = 50;

/** An update is refused when its pivot, found by row and by column, differs by more than this share. */
const UPDATE_TOLERANCE = 1e-8;

/** Pivots within this factor of 1 are ordinary. Beyond it, partial results are dropped more warily. */
const ORDINARY_PIVOT_RANGE = 1e4;

/**
 * Starting afresh pays once the updates have added as much work to the solves as a fresh start takes. That is this
 * many times the factorisation's own work, since the caller then recomputes its values and prices too.
 */
const RESTART_COST = 3;

/** Reads are not charged, so an entering column's solve is charged this many times, for the one that most rules add. */
const COLUMN_CHARGE = 2;

/** An answer is dense when more than this share of it is nonzero. */
const DENSE_ANSWER = 0.12;

/** Patience with hyper-sparse sweeps halves after each dense answer, up to this many times, and doubles after others. */
const MOST_HALVINGS = 5;
const FULL_PATIENCE = 0.5;

/** The policies of one factorisation: how stable its pivots are, how it solves, and when it asks to start afresh. */
function createSparseLu(rows: number): Factorization {
  const slots = rows + 32 + 16 * Math.ceil(Math.sqrt(rows));
  const tenant: Tenant = { slots };
  const halvings = { column: 0, row: 0, flips: 0 };
  let space = workspaceFor(slots);
  let accuracy = 0;
  let calm = 0;
  /** The size below which a partial result of a solve is dropped. */
  let tolerance = DROP_TOLERANCE;
  /** The position whose row of U⁻¹ is pending, from a "row" solve with the present factors. */
  let pendingPosition = NONE;
  let unit: SparseVector | undefined;
  /** The size of the factors before any update. */
  let freshSize = 0;
  /** What a fresh start costs, less what the updates have added to the solves since the last one. */
  let budget = 0;

  function eliminate(matrix: WorkingMatrix, basis: Int32Array, threshold: number): void {
    for (;;) {
      space.admit(tenant);
      const work = space.eliminate(matrix, basis, threshold);
      freshSize = space.size();
      budget = Math.ceil(RESTART_COST * (work + 4 * freshSize));
      if (work > 0) return;
      space.release();
      space = createWorkspace(slots + 1, 2 * space.room);
    }
  }

  function allowForPivot(position: number): void {
    const size = Math.abs(space.scale[space.upper.base + position]);
    const wary = DROP_TOLERANCE * ORDINARY_PIVOT_RANGE * (size < 1 ? size : 1 / size);
    if (wary < tolerance) tolerance = wary;
  }

  function raiseAccuracy(): void {
    calm = 0;
    accuracy = Math.min(accuracy + 1, PIVOT_THRESHOLDS.length - 1);
  }

  function factor(matrix: WorkingMatrix, basis: Int32Array): number {
    eliminate(matrix, basis, PIVOT_THRESHOLDS[accuracy]);
    const grew = space.hasGrown(matrix, basis);
    // Growth can also pass for singularity, so that verdict is left to the most stable pivots too.
    if (grew || space.upper.slots < rows) eliminate(matrix, basis, 1);
    if (grew) raiseAccuracy();
    else if (accuracy > 0 && ++calm % CALM_FACTORISATIONS === 0) accuracy--;
    tolerance = DROP_TOLERANCE;
    pendingPosition = NONE;
    const { slotOf, upper } = space;
    const dependent = rows - upper.slots;
    for (let position = 0, row = NONE; position < rows; position++) {
      if (slotOf[upper.base + position] !== NONE) allowForPivot(position);
      else {
        // A position without a pivot gets the logical of a row without one.
        row = slotOf.indexOf(NONE, row + 1);
        basis[position] = matrix.firstLogical + row;
      }
    }
    return dependent > 0 ? dependent + factor(matrix, basis) : 0;
  }

  function sweep(
    first: Triangle,
    second: Triangle,
    vector: SparseVector,
    keep: boolean,
    halved: number,
  ): number {
    space.admit(tenant);
    return space.solve(first, second, vector, rows, keep, tolerance, FULL_PATIENCE / (1 << halved));
  }

  /** A solve of the iteration itself, from which later ones learn. */
  function sweepAndLearn(
    first: Triangle,
    second: Triangle,
    vector: SparseVector,
    keep: boolean,
    purpose: keyof typeof halvings,
  ): void {
    const halved = halvings[purpose];
    const work = sweep(first, second, vector, keep, halved) * (purpose === "column" ? COLUMN_CHARGE : 1);
    const isDense = vector.count > DENSE_ANSWER * rows;
    halvings[purpose] = isDense ? Math.min(halved + 1, MOST_HALVINGS) : Math.max(halved - 1, 0);
    budget -= Math.ceil(work * (1 - freshSize / space.size()));
  }

  function solve(vector: SparseVector, purpose: SolvePurpose): void {
    const { lower, upper } = space;
    if (purpose === "column" || purpose === "flips")
      sweepAndLearn(lower, upper, vector, purpose === "column", purpose);
    else sweep(lower, upper, vector, false, Math.max(halvings.column, halvings.row));
  }

  function solveTransposed(vector: SparseVector, purpose: SolvePurpose): void {
    const { lower, upper } = space;
    const isUnit = vector.count === 1;
    if (purpose === "row") {
      if (isUnit) pendingPosition = vector.index[0];
      sweepAndLearn(upper, lower, vector, isUnit, purpose);
    } else
      sweep(upper, lower, vector, false, isUnit ? halvings.row : Math.max(halvings.column, halvings.row));
  }

  function update(position: number, column: SparseVector): boolean {
    space.admit(tenant);
    const { lower, upper } = space;
    const columnPivot = column.value[position];
    const longest = Math.max(lower.used, upper.used - upper.firstEntry);
    const isFull = upper.slots === slots || longest + 5 * slots > upper.firstEntry;
    if (upper.pending === 0 || budget < 0 || isFull) return false;
    if (!(Math.abs(columnPivot) >= SMALLEST_UPDATE_PIVOT)) return false;
    if (pendingPosition !== position) {
      unit ??= createVector(rows);
      clearVector(unit);
      unit.index[unit.count++] = position;
      unit.value[position] = 1;
      solveTransposed(unit, "row");
    }
    pendingPosition = NONE;
    const rowPivot = space.replaceColumn(position);
    allowForPivot(position);
    return Math.abs(rowPivot - columnPivot) <= UPDATE_TOLERANCE * Math.abs(columnPivot);
  }

  function save(): () => void {
    space.admit(tenant);
    const restoreFactors = space.save();
    const savedHalvings = { ...halvings };
    const saved = { space, accuracy, calm, tolerance, pendingPosition, freshSize, budget };
    return (): void => {
      space.admit(tenant, (): void => {});
      space.release();
      ({ space, accuracy, calm, tolerance, pendingPosition, freshSize, budget } = saved);
      Object.assign(halvings, savedHalvings);
      space.admit(tenant, restoreFactors);
    };
  }

  return withSaving({ factor, solve, solveTransposed, update, raiseAccuracy }, save);
}

/** A sparse LU factorisation with Markowitz pivoting, Forrest–Tomlin updates and hyper-sparse solves. */
export const sparseBackend: Backend = { name: "sparse", create: createSparseLu };
