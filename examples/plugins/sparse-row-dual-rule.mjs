// A rule for the dual method, which picks the row that leaves. Of the few largest violations it prefers one
// whose row of B⁻¹ is sparse, since that pivot is cheap and disturbs few reduced costs.
//   pivotkit generate transport 3 | pivotkit solve - --rule ./examples/plugins/sparse-row-dual-rule.mjs

const SHORTLIST = 8;

/** @type {import("pivotkit").Rule} */
export default {
  name: "sparse-row",
  startDual: (view) => ({
    chooseLeaving() {
      const violations = view.violations.value;
      const shortlist = [...view.candidates()]
        .sort((a, b) => violations[b] - violations[a])
        .slice(0, SHORTLIST);
      const scores = shortlist.map((position) => violations[position] ** 2 / view.inverseRow(position).count);
      return shortlist[scores.indexOf(Math.max(...scores))];
    },
  }),
};
