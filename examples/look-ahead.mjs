// A rule that looks ahead by snapshot: it tries each candidate, lets Dantzig's rule go on for a few pivots, and keeps
// the candidate that ends lowest. On the Klee–Minty cube it finds the one edge that leads straight to the optimum.
//   node examples/look-ahead.mjs
import { pathToFileURL } from "node:url";
import { generate } from "@pivotkit/lab";
import { openWalk, solve } from "pivotkit";

/** How good the walk's place is: an earlier phase is worse, and then a higher objective of that phase. */
function standing({ phase, tableau }) {
  let objective = 0;
  for (let j = 0; j < tableau.variableCount; j++) objective += tableau.cost(j) * tableau.value(j);
  return { phase, objective };
}

function isBetter(a, b) {
  return a.phase === b.phase ? a.objective < b.objective : a.phase > b.phase;
}

function bestCandidate(walk, depth) {
  const here = walk.snapshot();
  let best;
  // The view reuses its array of candidates, so the loop needs a copy.
  for (const entering of Array.from(walk.view.candidates())) {
    walk.step({ entering });
    for (let ahead = 1; ahead < depth; ahead++) walk.step();
    const reached = { entering, ...standing(walk) };
    if (best === undefined || isBetter(reached, best)) best = reached;
    walk.restore(here);
  }
  return best.entering;
}

export function solveLookingAhead(model, depth = 2) {
  const walk = openWalk(model, { rule: "dantzig" });
  while (walk.status === "running") {
    // The cure for cycling, and any clean-up by the dual method, are left to the solver.
    const isFree = walk.method === "primal" && walk.chooser === "rule";
    walk.step(isFree ? { entering: bestCandidate(walk, depth) } : undefined);
  }
  return walk.result();
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  for (const size of [4, 6, 8, 10]) {
    const cube = generate("klee-minty", size);
    const pivots = [solve(cube, { rule: "dantzig" }), solveLookingAhead(cube)].map(
      (result) => result.iterations,
    );
    console.log(`Klee–Minty ${size}: dantzig ${pivots[0]}, looking ahead ${pivots[1]}`);
  }
}
