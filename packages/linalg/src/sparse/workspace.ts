// Why factorisations share a workspace: when a function has only ever had one closure, V8 compiles the addresses and
// lengths of the arrays that it captures into its code, and the loops here run nearly twice as fast. A small solve
// is also spared its allocations. The arrays cannot grow, so they are large, but the system supplies only the pages
// that are touched.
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
  /** Makes the factors those of `tenant`, exactly as it left them. It comes before every other call. */
  admit(tenant: Tenant): void;
}

export function createWorkspace(slots: number, room: number): Workspace {
  // A slot may take three entries of padding, and one in each of a solve's three lists.
  const factors = createFactors(slots, room + 8 * slots);
  const x = doubles(slots);
  let present: Tenant | undefined;
  return {
    ...factors,
    ...createElimination(factors, room),
    room,
    solve: createSolve(factors, x),
    replaceColumn: createReplaceColumn(factors, x),
    admit(tenant: Tenant): void {
      if (tenant === present) return;
      if (present) present.restore = factors.save();
      present = tenant;
      tenant.restore?.();
      // A malformed vector must not spoil the solves of others.
      x.fill(0, 0, tenant.slots);
    },
  };
}

let shared: Workspace | undefined;

export function workspaceFor(slots: number): Workspace {
  if (slots >= SHARED_SLOTS) return createWorkspace(slots + 1, 8 * slots);
  shared ??= createWorkspace(SHARED_SLOTS, SHARED_ROOM);
  return shared;
}
