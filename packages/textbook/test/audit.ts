// Works out each ratio and each sentence of a solve's reasons again, in fractions, from nothing but the tableaus shown.
// A sentence that it does not know is a fault, so new wording has to bring its own check.
import { fraction } from "@pivotkit/exact";

const read = (value) => (value === null ? null : fraction(...value.split("/").map(BigInt)));
const ZERO = read("0");
const ONE = read("1");
const sum = (terms) => terms.reduce((a, b) => a.add(b), ZERO);
const sign = (value) => value.compare(ZERO);
const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
const least = (values) => values.reduce((a, b) => (a === undefined || b.lt(a) ? b : a), undefined);

/** The simplex method on paper. The first objective row is the one that the pivots go by. */
function onPaper(view, sense) {
  const { variables, columns, rows, objectives } = view;
  const [value, lower, upper] = ["value", "lower", "upper"].map((field) =>
    variables.map((v) => read(v[field])),
  );
  const rowOf = (i) => rows.find(({ variable }) => variable === i);
  const entry = (i, j) => read(rowOf(i).coefficients[columns.indexOf(j)]);
  const maximises = sense === "max" && !view.phase1Objective;
  const gainOfRising = (j) => read(objectives[0].coefficients[columns.indexOf(j)]).mul(maximises ? -1 : 1);
  const isFixed = (j) => lower[j] !== null && variables[j].lower === variables[j].upper;
  const movable = columns.filter((j) => variables[j].status !== "basic" && !isFixed(j));
  const isFree = (j) => lower[j] === null && upper[j] === null;
  const way = (j) => ((isFree(j) ? sign(gainOfRising(j)) < 0 : upper[j]?.equals(value[j])) ? -1 : 1);
  const gain = (j) => gainOfRising(j).mul(way(j));
  const side = (j) => (lower[j]?.gt(value[j]) ? -1 : upper[j]?.lt(value[j]) ? 1 : 0);
  const excess = (j) => value[j].sub(side(j) < 0 ? lower[j] : upper[j]).abs();
  const basis = rows.map(({ variable }) => variable).sort((a, b) => a - b);

  function primalRatios(j) {
    const rates = [[j, ONE.mul(way(j))], ...basis.map((i) => [i, entry(i, j).mul(-way(j))])];
    const limits = rates.map(([i, rate]) => [
      i,
      rate,
      sign(rate) > 0 ? upper[i] : sign(rate) < 0 ? lower[i] : null,
    ]);
    return new Map(
      limits.filter(([, , bound]) => bound).map(([i, rate, bound]) => [i, bound.sub(value[i]).div(rate)]),
    );
  }
  function dualRatios(i) {
    const helps = (j) => sign(entry(i, j)) !== 0 && (isFree(j) || sign(entry(i, j)) * way(j) === side(i));
    return new Map(movable.filter(helps).map((j) => [j, gain(j).div(entry(i, j)).abs()]));
  }
  const improving = movable.filter((j) => sign(gain(j)) > 0);
  const violated = basis.filter((i) => side(i) !== 0);
  return {
    value,
    lower,
    upper,
    entry,
    gainOfRising,
    isFixed,
    way,
    gain,
    excess,
    basis,
    improving,
    violated,
    primalRatios,
    dualRatios,
  };
}

/** The sentences that can be said of a view, each with the test of its truth. */
function claimsOf(view, earlier, { sense, rule }) {
  const paper = onPaper(view, sense);
  const { variables, entering, leaving, pivot, objectives } = view;
  const dual = pivot ? pivot.method === "dual" : leaving !== undefined;
  const [first, second] = dual ? [leaving, entering] : [entering, leaving];
  const name = (j) => variables[j]?.name;
  const goal = objectives[0].name;
  const list = (places) => {
    const words = places
      .slice(0, 4)
      .map(name)
      .concat(places.length > 4 ? `${places.length - 4} more` : []);
    return words.join(", ").replace(/, ([^,]*)$/, " and $1");
  };
  const candidates = dual ? paper.violated : paper.improving;
  const ratiosOf = dual ? paper.dualRatios : paper.primalRatios;
  const rate = dual ? paper.excess : paper.gain;
  const ratios = first === undefined || pivot?.withoutRatios ? new Map() : ratiosOf(first);
  const tied = [...ratios.keys()]
    .filter((j) => ratios.get(j).equals(least([...ratios.values()])))
    .sort((a, b) => a - b);
  const rivals = tied.filter((j) => j !== second);
  const does = dual ? "is out of bounds" : `improves ${goal}`;

  /** The words that are due if the first choice has the largest score, of which null is infinite. */
  const largest = (words, score) => {
    const order = (a, b) => (a && b ? a.compare(b) : Number(!a) - Number(!b));
    if (candidates.some((j) => order(score(j), score(first)) > 0)) return undefined;
    const equal = candidates.filter((j) => j !== first && order(score(j), score(first)) === 0);
    return equal.length === 0
      ? words
      : `${words}, tied with ${list(equal)}${first < equal[0] ? ", and comes first" : ""}`;
  };
  const edgeSlope = (j) =>
    rate(j)
      .pow(2)
      .div(sum([ONE, ...paper.basis.map((i) => paper.entry(i, j).pow(2))]));
  const slacks = view.columns.filter((j) => variables[j].kind !== "variable");
  const rowSlope = (i) =>
    rate(i)
      .pow(2)
      .div(sum(slacks.map((j) => paper.entry(i, j).pow(2))));
  const byRule = {
    dantzig: () => largest(dual ? "it is furthest out of bounds" : `it ${does} the most per unit`, rate),
    lexicographic: () => byRule.dantzig(),
    bland: () => (candidates[0] === first ? `it is the first that ${does}` : undefined),
    random: () => `it ${does}, and it was drawn at random`,
    "largest-decrement": () =>
      largest(`it ${does}, and its whole step gains the most`, (j) =>
        least([...ratiosOf(j).values()])?.mul(rate(j)),
      ),
    "steepest-edge": () =>
      dual
        ? largest(`it ${does}, and furthest so for the length of its row of the basis inverse`, rowSlope)
        : largest(`it ${does}, and it gains the most per unit of the edge's length`, edgeSlope),
  };
  const isFirstChoice = (words) => {
    if (!candidates.includes(first)) return false;
    if (candidates.length === 1) return words === `it alone ${does}`;
    if (view.reason.includes("The cure for cycling chooses.")) return words === byRule.bland();
    // The tableau leaves out the columns of B⁻¹ that belong to equalities.
    const lacksColumns = dual && slacks.length < view.rows.length;
    if (rule === "steepest-edge" && lacksColumns) return words.startsWith(`it ${does}, and furthest so`);
    if (Object.hasOwn(byRule, rule)) return words === byRule[rule]();
    // The core takes the largest gain or violation where a rule has no side for the method.
    return words === `it ${does}, and the rule ${rule} chose it` || words === byRule.dantzig();
  };
  const isSecondChoice = (words) => {
    const passed = /^the ratio test long-step goes on to its ratio, and moves (.*) to the other bound$/.exec(
      words,
    )?.[1];
    if (passed)
      return passed
        .split(/, | and /)
        .every((each) => [...ratios].some(([j, ratio]) => name(j) === each && ratio.lte(ratios.get(second))));
    if (/^the ratio test \S+ picks it, although/.test(words))
      return ratios.has(second) && !tied.includes(second);
    return (
      tied.includes(second) &&
      words === `it has the smallest ratio${rivals.length ? `, tied with ${list(rivals)}` : ""}`
    );
  };
  const isChoice = (who, verb, words) => {
    const variable = ["enters", "moves", "leaves the row basis"].includes(verb) ? entering : leaving;
    if (who !== name(variable) || (verb === "moves") !== (entering === leaving)) return false;
    const end = () =>
      paper.value[leaving].sub(
        paper.entry(leaving, entering).mul(paper.way(entering)).mul(ratios.get(leaving)),
      );
    if (verb.endsWith("upper bound") && !end().equals(paper.upper[leaving])) return false;
    return variable === first ? isFirstChoice(words) : isSecondChoice(words);
  };

  const previous = earlier.at(-1);
  const shifted = (shown, kind) => [
    ...new Set(
      (shown?.shifts ?? [])
        .filter(({ of }) => (of === "cost") === /cost/.test(kind))
        .map(({ variable }) => variable),
    ),
  ];
  const areAmong = (names, places) =>
    names.split(/, | and /).every((each) => /^\d+ more$/.test(each) || places.map(name).includes(each));
  const basisOf = (shown) => onPaper(shown, sense).basis;
  const isStranded = () => {
    const reaches = [...ratios.keys()].map(
      (j) =>
        paper.upper[j] &&
        paper.lower[j] &&
        paper.upper[j].sub(paper.lower[j]).mul(paper.entry(leaving, j)).abs(),
    );
    return (
      paper.violated.includes(leaving) && reaches.every(Boolean) && sum(reaches).lt(paper.excess(leaving))
    );
  };
  const isOptimal = paper.violated.length + paper.improving.length === 0;
  const w = view.phase1Objective && sign(read(view.phase1Objective.value));
  const wasUndone = /The solver restores/.test(view.reason);

  const claims = [
    [
      /^(\S+) (enters|moves|leaves|leaves the row basis|joins it|(?:leaves|joins it) at its upper bound): (.*)$/,
      isChoice,
    ],
    [/^It reaches its other bound before any row stops it$/, () => same(tied, [entering])],
    [
      /^It reaches its other bound just as (.*) would stop it, and a flip/,
      (names) => tied.includes(entering) && names === list(rivals),
    ],
    [/^The tie goes to the first variable$/, () => rivals.length > 0 && tied[0] === second],
    [
      /^The tie is broken lexicographically$/,
      () =>
        rivals.length > 0 &&
        (rule === "lexicographic" ||
          [...earlier, view].some(({ reason }) => reason.includes("Ties are broken lex"))),
    ],
    [
      /^The rule (\S+) breaks the tie$/,
      (who) => rivals.length > 0 && who === rule && !["dantzig", "bland"].includes(rule),
    ],
    [/^The ratio test (harris|long-step) breaks the tie$/, () => rivals.length > 0],
    [/^The pivot is degenerate: the point stays where it is$/, () => !dual && sign(ratios.get(second)) === 0],
    [
      /^The pivot is degenerate: the prices (?:of (\S+) )?stay as they are$/,
      (of) => dual && sign(ratios.get(second)) === 0 && (of ?? view.objective.name) === goal,
    ],
    [
      /^Dual Phase I has b = 0 and boxed variables$/,
      () =>
        view.phase === 1 &&
        variables.every(({ lower, upper }) => ["-1", "0"].includes(lower) && ["0", "1"].includes(upper)),
    ],
    [
      /^The cure for cycling chooses$/,
      () =>
        candidates[0] === first &&
        [...earlier, view].some(({ reason }) => reason.includes("Bland's rule takes over")),
    ],
    [
      /^(?:Phase I|The method \S+) pivots (\S+) out of the basis, and (\S+) takes its place$/,
      (out, into) =>
        same([out, into], [name(leaving), name(entering)]) && sign(paper.entry(leaving, entering)) !== 0,
    ],
    [
      /^The method \S+ moves (\S+) to its other bound$/,
      (who) => who === name(entering) && entering === leaving,
    ],
    [/^For now the costs are those of (\S+)$/, (who) => who === goal && view.shifts.length > 0],
    [
      /^(\S+) is the first variable that is out of bounds or improves (\S+), and (\S+) is the first that (can|then)/,
      (one, what, other, verb) =>
        same([one, what, other, verb], [name(first), goal, name(second), dual ? "can" : "then"]) &&
        first === Math.min(...paper.improving, ...paper.violated) &&
        second === Math.min(...ratiosOf(first).keys()),
    ],
    [/^The point stays where it is$/, () => pivot.step === "0"],
    [
      /^The basis has repeated: it is that of iteration (\d+)$/,
      (number) =>
        same(
          paper.basis,
          basisOf(earlier.find((shown) => shown.pivot && shown.iteration + 1 === Number(number))),
        ),
    ],
    [
      /^(Bland's rule takes over|Ties are broken lexicographically) until a pivot makes progress$/,
      () => previous.pivot.degenerate,
    ],
    [
      /^The solver shifts (the costs?|a bound|the bounds) of (.*), to break ties$/,
      (kind, names) => wasUndone || areAmong(names, shifted(view, kind)),
    ],
    [
      /^The solver shifts (the costs?) of (.*), so that no variable improves the objective$/,
      (kind, names) => wasUndone || (areAmong(names, shifted(view, kind)) && paper.improving.length === 0),
    ],
    [
      /^The solver restores (the costs?|a bound|the bounds) of (.*)$/,
      (kind, names) =>
        /solver shifts/.test(view.reason) || (names === list(shifted(previous, kind)) && !view.shifts),
    ],
    [
      /^The solver moves (.*) to the other bound, where the reduced cost has the right sign$/,
      (names) =>
        areAmong(
          names,
          view.columns.filter(
            (j) =>
              variables[j].status !== "basic" &&
              paper.lower[j] &&
              paper.upper[j] &&
              (wasUndone || sign(paper.gain(j)) < 0),
          ),
        ),
    ],
    [
      /^Phase I is over: (\S+) is zero, so the point is feasible( for the shifted bounds)?$/,
      (who, within) => who === goal && w === 0 && !within === !view.shifts,
    ],
    [/^Phase I is over(, and the model's own bounds return)?$/, () => view.phase === 1 && !pivot],
    [
      /^Optimal: the point is feasible, and no variable improves (\S+)$/,
      (who) => isOptimal && who === view.objective.name && who === goal,
    ],
    [/^Optimal: no multiplier is negative$/, () => isOptimal],
    [
      /^Bounds keep (.*) from rising$/,
      (names) =>
        names ===
        list(
          view.columns.filter(
            (j) => sign(paper.gainOfRising(j)) > 0 && paper.upper[j].equals(paper.value[j]),
          ),
        ),
    ],
    [
      /^Unbounded: (\S+) improves (\S+), and nothing limits its step$/,
      (who, what) =>
        same([who, what], [name(entering), goal]) &&
        candidates.includes(entering) &&
        ratios.size + paper.violated.length === 0,
    ],
    [
      /^Unbounded: the point is feasible, and a ray that was found earlier/,
      () => paper.violated.length === 0 && earlier.length > 0,
    ],
    [
      /^Infeasible: (\S+) is out of bounds, and the nonbasic variables cannot bring it back$/,
      (who) => who === name(leaving) && isStranded(),
    ],
    [
      /^Infeasible: (\S+) is above zero, and no variable lowers it$/,
      (who) => who === goal && w > 0 && paper.improving.length === 0,
    ],
    [
      /^Cycled: this basis has come up before$/,
      () => earlier.some((shown) => same(basisOf(shown), paper.basis)),
    ],
  ];
  return { claims, ratios, dual, paper };
}

/** What is false or left unsaid in a solve's tableaus. `seen` collects the kinds of sentence that were checked. */
export function audit(views, context, seen = new Set()) {
  return views.flatMap((view, place) => {
    const faults = [];
    const { claims, ratios, dual, paper } = claimsOf(view, views.slice(0, place), context);
    for (const sentence of view.reason.slice(0, -1).split(". ")) {
      const [pattern, holds] = claims.find(([known]) => known.test(sentence)) ?? [];
      if (!holds?.(...pattern.exec(sentence).slice(1))) faults.push(sentence);
      seen.add(sentence);
    }

    const shown = dual ? (view.dualRatios ?? []) : view.rows.map(({ ratio }) => ratio);
    const places = dual ? view.columns : view.rows.map(({ variable }) => variable);
    const due = places.map((j) => ratios.get(j)?.toFraction() ?? null);
    if (
      !same(
        due,
        places.map((_, k) => shown[k] ?? null),
      )
    )
      faults.push(`the ratios should be ${due}`);

    const [before, after] = [views[place - 1], views[place + 1]];
    // A method's own costs are named at each pivot that has them.
    const hasMethodCosts = [view, before].some((each) => each?.reason.includes("For now the costs"));
    const announced = hasMethodCosts || /The solver (shifts|restores)/.test(view.reason);
    if (
      !announced &&
      !same(view.shifts, before?.phase === view.phase ? before.shifts : view.shifts && before?.shifts)
    )
      faults.push("the shifts changed without a word");
    const { pivot, entering } = view;
    if (pivot && !pivot.withoutRatios) {
      const spoilt = dual ? paper.improving : paper.violated;
      if (spoilt.length > 0) faults.push("the basis is not feasible for the method");
      const isZero = sign(ratios.get(dual ? entering : view.leaving)) === 0;
      if (isZero !== view.reason.includes("The pivot is degenerate") && entering !== view.leaving)
        faults.push("degeneracy is misstated");
    }
    if (pivot && after?.phase === view.phase && !/The solver (restores|moves)/.test(after.reason)) {
      const moved = read(after.variables[entering].value).sub(paper.value[entering]).abs();
      if (moved.toFraction() !== pivot.step) faults.push(`the step should be ${moved.toFraction()}`);
    }
    return faults.map((fault) => `View ${place}, "${view.reason}": ${fault}`);
  });
}
