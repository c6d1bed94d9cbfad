/** A made-up run, which failed if it has no pivots. */
export function run(model, rule, iterations, more = {}) {
  const counts = {
    phase1: 0,
    phase2: iterations,
    degenerate: 0,
    boundFlips: 0,
    antiCycling: 0,
    stability: 0,
  };
  const ending =
    iterations === null
      ? { status: "error", counts: null, objective: null }
      : { status: "optimal", counts, objective: -1 };
  return { model, rule, seed: 1, iterations, seconds: 0.5, ...ending, ...more };
}
