import type { Ending, Stage } from "../search/stage.js";
import { searchTree } from "../tree/search.js";
import { searchLattice } from "./lattice.js";
import { exactSpace, type WatchedSession } from "./space.js";

/** Branch and bound in exact arithmetic, which turns to a lattice basis where its branches creep. */
export function searchExactly<N>(session: WatchedSession<N>, stage: Stage<N>): Ending<N> {
  const space = {
    ...exactSpace(session, stage),
    searchLattice: (nodes: number): Ending<N> => searchLattice(session, stage, nodes),
  };
  return searchTree(session, stage, space, session.options);
}
