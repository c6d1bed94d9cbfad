// The candidate that has waited longest since it last entered. Among those that never have, the largest gain.
//   pivotkit solve examples/two-products.lp --rule ./examples/rules/least-recently-entered.mjs

/** @type {import("pivotkit").Rule} */
export default {
  name: "least-recently-entered",
  startPrimal(view) {
    const lastEntered = new Float64Array(view.variableCount).fill(-1);
    const isBetter = (j, best) =>
      lastEntered[j] === lastEntered[best]
        ? view.gains.value[j] > view.gains.value[best]
        : lastEntered[j] < lastEntered[best];
    return {
      chooseEntering: () => view.candidates().reduce((best, j) => (isBetter(j, best) ? j : best)),
      beforePivot({ entering }) {
        lastEntered[entering] = view.iteration;
      },
    };
  },
};
