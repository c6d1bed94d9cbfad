// Clique merging. A *literal* says that a binary is at one of its two ends, and a *clique row* says that at most one of
// its literals holds. A literal that clashes with all of a clique can join it, and a clique inside another can go
// (Achterberg, Bixby, Gu, Rothberg and Weninger, "Presolve reductions in mixed integer programming", 2020, section 5.5).
import { measure, roomAt } from "../../activities.js";
import { endOf } from "../../sides.js";
import { sweepRows } from "../../sweep.js";
import type { Outcome, Workspace } from "../../workspace.js";
import { dropRow } from "../rows.js";
import { isBinary } from "./probing.js";

/** Each row dropped earns the search this much more work. */
const REWARD = 2000;

/** A literal is numbered as the end of its column. */
interface Clique {
  readonly row: number;
  /** The direction of the row's bound that makes it a clique. */
  readonly side: number;
  /** Only a row with no other bound can grow or go. */
  readonly isInequality: boolean;
  readonly literals: number[];
}

function columnOf(literal: number): number {
  return literal >> 1;
}

function directionOf(literal: number): number {
  return literal === endOf(columnOf(literal), 1) ? 1 : -1;
}

function cliqueOf(workspace: Workspace, row: number, side: number): Clique | undefined {
  const { next, crossing, value } = workspace.matrix;
  if (!workspace.hasBound(row, side)) return undefined;
  const literals: number[] = [];
  for (let k = next[row]; k !== row; k = next[k]) {
    if (Math.abs(value[k]) !== 1 || !isBinary(workspace, crossing[k])) return undefined;
    literals.push(endOf(crossing[k], side * value[k]));
  }
  measure(workspace, row);
  const room = roomAt(workspace, row, side, -side);
  if (room.value !== 1 || room.drift > 0 || literals.length < 2) return undefined;
  return { row, side, isInequality: !workspace.hasBound(row, -side), literals };
}

class CliqueMerger {
  private readonly cliquesOf: Clique[][] = [];
  /** By literal: the number of the latest search that met it. */
  private readonly met: Int32Array;
  private search = 0;

  constructor(
    private readonly workspace: Workspace,
    cliques: readonly Clique[],
  ) {
    this.met = new Int32Array(2 * workspace.columns);
    for (const clique of cliques) for (const literal of clique.literals) this.file(clique, literal);
  }

  /** Grows a clique if it then makes other rows needless. */
  merge(clique: Clique): Outcome {
    const { workspace } = this;
    const joining = this.findJoining(clique);
    if (joining.length === 0 || !workspace.matrix.hasRoom(joining.length)) return "unchanged";
    const covered = this.findCovered(clique, joining);
    if (covered.size === 0) return "unchanged";
    workspace.prepareRewrite(clique.row);
    for (const literal of joining) this.join(clique, literal);
    workspace.noteChange(clique.row);
    for (const { row } of covered) dropRow(workspace, row);
    workspace.budget.extend(REWARD * covered.size);
    return "reduced";
  }

  private file(clique: Clique, literal: number): void {
    this.cliquesOf[literal] ??= [];
    this.cliquesOf[literal].push(clique);
  }

  /** The literals that share a clique with this one. They are left marked as met. */
  private clashesOf(literal: number): number[] {
    const { met, workspace } = this;
    const clashes: number[] = [];
    this.search++;
    for (const { row, literals } of this.cliquesOf[literal]) {
      if (workspace.isRemoved[row]) continue;
      workspace.budget.spend(literals.length);
      for (const other of literals) {
        if (other === literal || met[other] === this.search) continue;
        met[other] = this.search;
        clashes.push(other);
      }
    }
    return clashes;
  }

  private thoseClashingWith(literal: number, candidates: number[]): number[] {
    this.clashesOf(literal);
    return candidates.filter((other: number): boolean => this.met[other] === this.search);
  }

  /** Chooses greedily among the literals that clash with the whole clique. */
  private findJoining({ literals }: Clique): number[] {
    const columns = new Set(literals.map(columnOf));
    let candidates = this.clashesOf(literals[0]).filter(
      (other: number): boolean => !columns.has(columnOf(other)),
    );
    for (let k = 1; k < literals.length && candidates.length > 0; k++)
      candidates = this.thoseClashingWith(literals[k], candidates);
    const joining: number[] = [];
    while (candidates.length > 0 && this.workspace.budget.spend(candidates.length)) {
      const [literal] = candidates;
      joining.push(literal);
      candidates = this.thoseClashingWith(literal, candidates).filter(
        (other: number): boolean => columnOf(other) !== columnOf(literal),
      );
    }
    return joining;
  }

  /** The other inequalities that have a joining literal, and lie inside the grown clique. */
  private findCovered(clique: Clique, joining: number[]): Set<Clique> {
    const { workspace } = this;
    const members = new Set([...clique.literals, ...joining]);
    const isMember = (literal: number): boolean => members.has(literal);
    const covered = new Set<Clique>();
    for (const literal of joining) {
      workspace.budget.spend(this.cliquesOf[literal].length);
      for (const other of this.cliquesOf[literal]) {
        if (other.isInequality && !workspace.isRemoved[other.row] && other.literals.every(isMember))
          covered.add(other);
      }
    }
    return covered;
  }

  private join(clique: Clique, literal: number): void {
    const { workspace } = this;
    const { row, side } = clique;
    const column = columnOf(literal);
    const direction = directionOf(literal);
    const entry = side * direction;
    workspace.matrix.insert(row, column, entry, 0);
    // The new term adds nothing while its literal does not hold.
    workspace.setBound(
      row,
      side,
      workspace.bound(row, side) + entry * workspace.bound(column, -direction),
      0,
    );
    clique.literals.push(literal);
    this.file(clique, literal);
  }
}

export function mergeCliques(workspace: Workspace): Outcome {
  const cliques: Clique[] = [];
  for (let row = workspace.columns; row < workspace.lines; row++) {
    const clique = workspace.isRemoved[row]
      ? undefined
      : (cliqueOf(workspace, row, 1) ?? cliqueOf(workspace, row, -1));
    if (clique) cliques.push(clique);
  }
  const merger = new CliqueMerger(workspace, cliques);
  const byRow = new Map(cliques.map((clique: Clique) => [clique.row, clique]));
  return sweepRows(workspace, (_: Workspace, row: number): Outcome => {
    const clique = byRow.get(row);
    return clique?.isInequality ? merger.merge(clique) : "unchanged";
  });
}
