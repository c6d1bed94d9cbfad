// Why factorisations share a workspace: when a function has only ever had one closure, V8 compiles the addresses and
// lengths of the arrays that it captures into its code, and the loops here run nearly twice as fast. A small solve
// is also spared its allocations. The arrays cannot grow, so they are large, but the system supplies only the pages
// that are touched.
//
// The shared workspace is the only state in pivotkit that outlives a call, and no call can spoil it for another. Nothing
// outside this folder points into it. A factorisation finds there only its own factors, put back from its own copy,
// and scratch space that is cleared as it comes in. So it does not matter what an earlier one left, or how it failed.
import { doubles } from "@pivotkit/model";
import { createElimination, type Elimination } from "./elimination.js";
import { createFactors, type Factors } from "./factors.js";
import { createReplaceColumn, type ReplaceColumn } from "./forrest-tomlin.js";
import { createSolve, type Solve } from "./solves.js";

/** What the shared workspace holds. A basis that needs more gets a workspace to itself. */
const SHARED_SLOTS = 1 << 16;
const SHARED_ROOM = 1 << 19;

/** A factorisation, as its workspace knows it. */
export interface Tenant {
  readonly slots: number;
  /** Puts its factors back, if another has had the workspace since. */
  restore?: () => void;
}

/** The memory of the sparse LU, with the functions that work on it. */
export interface Workspace extends Factors, Elimination {
  /** The most entries that a basis may have, fill included. */
  readonly room: number;
  readonly solve: Solve;
  readonly replaceColumn: ReplaceColumn;
  /** Makes the factors those of `tenant`, as it left them or as `restore` has them. It comes before every other call. */
  admit(tenant: Tenant, restore?: () => void): void;
  /** Lets the present tenant go without a copy of its factors. */
  release(): void;
}

export function createWorkspace(slots: number, room: number): Workspace {
  // A slot may take three entries of padding, and one in each of a solve's three lists.
  const factors = createFactors(slots, room + 8 * slots);
  const x = doubles(slots);
  const { solve, clearMarks } = createSolve(factors, x);
  let present: Tenant | undefined;
  return {
    ...factors,
    ...createElimination(factors, room),
    room,
    solve,
    replaceColumn: createReplaceColumn(factors, x),
    admit(tenant: Tenant, restore?: () => void): void {
      if (tenant === present && restore === undefined) return;
      if (present && present !== tenant) present.restore = factors.save();
      present = tenant;
      factors.empty();
      (restore ?? tenant.restore)?.();
      tenant.restore = undefined;
      x.fill(0, 0, tenant.slots);
      clearMarks(tenant.slots);
    },
    release(): void {
      present = undefined;
    },
  };
}

let shared: Workspace | undefined;

export function workspaceFor(slots: number): Workspace {
  if (slots >= SHARED_SLOTS) return createWorkspace(slots + 1, 8 * slots);
  shared ??= createWorkspace(SHARED_SLOTS, SHARED_ROOM);
  return shared;
}
