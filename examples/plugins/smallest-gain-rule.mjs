// The candidate that improves the objective least per unit. On the perturbed cube it visits all 2ⁿ vertices:
// the edge along xᵢ gains εⁿ⁻ⁱ, so the rule always moves the first coordinate that can improve, as a Gray code does.
//   pivotkit generate perturbed-cube 3 | pivotkit solve - --rule ./examples/plugins/smallest-gain-rule.mjs --steps

/** @type {import("pivotkit").Rule} */
export default {
  name: "smallest-gain",
  startPrimal: (view) => ({
    chooseEntering() {
      const gains = view.gains.value;
      return view.candidates().reduce((best, j) => (gains[j] < gains[best] ? j : best));
    },
  }),
};
