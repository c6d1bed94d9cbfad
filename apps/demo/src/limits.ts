// What keeps the page responsive. Wherever one of these bites, the page says so.

export const LIMITS = {
  /** Variables plus constraints up to which every pivot is made in fractions. */
  exactSize: 80,
  /** Nonzeros up to which the steps, the ranges and the conflict come without being asked for. */
  thoroughEntries: 25_000,
  /** Cells of a tableau or dictionary. */
  viewCells: 4_000,
  /** Iterations that can be stepped through. */
  steps: 20_000,
  /** Iterations that the automatic rule makes in fractions before the fast solver gives the answer. */
  exactSteps: 2_000,
  /** Constraints in a picture of the region. */
  drawnConstraints: 100,
  latticePoints: 2_500,
  /** Nodes of the branch-and-bound tree. */
  treeNodes: 201,
  /** Pivots of one run in a race. */
  racePivots: 20_000,
  /** Characters of a model that can be edited. */
  editedCharacters: 4_000_000,
  linkCharacters: 1_000_000,
  nameCharacters: 80,
} as const;
