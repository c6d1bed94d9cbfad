// Dantzig's rule on one section of the variables at a time, going round the sections in turn.
//   pivotkit solve examples/two-products.lp --rule ./examples/rules/partial-pricing.mjs

const SECTIONS = 8;

/** @type {import("pivotkit").Rule} */
export default {
  name: "partial-pricing",
  startPrimal(view) {
    const size = Math.ceil(view.variableCount / SECTIONS);
    let from = 0;
    return {
      chooseEntering() {
        // A gain is 0 unless the variable may enter, and the core asks only when one may.
        const gains = view.gains.value;
        for (;;) {
          const end = Math.min(from + size, view.variableCount);
          let best = from;
          for (let j = from; j < end; j++) if (gains[j] > gains[best]) best = j;
          from = end % view.variableCount;
          if (gains[best] > 0) return best;
        }
      },
    };
  },
};
