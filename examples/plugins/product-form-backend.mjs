// A backend: the product form of the inverse. B⁻¹ is a list of elementary matrices, one for each pivot.
//   pivotkit solve examples/two-products.lp --backend ./examples/plugins/product-form-backend.mjs

/** Each update makes solves slower and less accurate, so the list is rebuilt after this many. */
const MOST_UPDATES = 40;
/** A column with no larger entry in a free line depends on the others. */
const SMALLEST_PIVOT = 1e-9;
/** Entries below this are rounding error. */
const NEGLIGIBLE = 1e-14;

/** Writes an answer into the solver's vector, and lists its nonzeros. */
function store(vector, entryAt) {
  vector.count = 0;
  for (let i = 0; i < vector.value.length; i++) {
    vector.value[i] = Math.abs(entryAt(i)) > NEGLIGIBLE ? entryAt(i) : 0;
    if (vector.value[i] !== 0) vector.index[vector.count++] = i;
  }
}

/** It pivots from the basis of logicals, −I. A line is a row of that matrix, and each position gets one. */
class ProductForm {
  constructor(rows) {
    this.rows = rows;
    this.lineOf = new Int32Array(rows);
    this.pivots = [];
    this.updates = 0;
  }

  factor({ start, index, value, firstLogical }, basis) {
    this.pivots = [];
    this.updates = 0;
    const free = new Set(this.lineOf.keys());
    const others = [];
    for (const [position, variable] of basis.entries()) {
      if (free.delete(variable - firstLogical)) this.lineOf[position] = variable - firstLogical;
      else others.push(position);
    }
    const dependent = [];
    for (const position of others) {
      const column = new Float64Array(this.rows);
      for (let k = start[basis[position]]; k < start[basis[position] + 1]; k++) column[index[k]] = value[k];
      const work = this.forward(column);
      const line = [...free].reduce((best, i) => (Math.abs(work[i]) > Math.abs(work[best]) ? i : best));
      if (Math.abs(work[line]) < SMALLEST_PIVOT) {
        dependent.push(position);
        continue;
      }
      free.delete(line);
      this.lineOf[position] = line;
      this.addPivot(line, work);
    }
    // The logical of a line that is still free was never pivoted out, so it can fill a gap.
    for (const [k, line] of [...free].entries()) {
      this.lineOf[dependent[k]] = line;
      basis[dependent[k]] = firstLogical + line;
    }
    return dependent.length;
  }

  solve(vector) {
    const work = this.forward(vector.value);
    store(vector, (position) => work[this.lineOf[position]]);
  }

  solveTransposed(vector) {
    const work = this.byLine(vector);
    for (const { line, element, entries } of this.pivots.toReversed()) {
      for (const [i, entry] of entries) work[line] -= entry * work[i];
      work[line] /= element;
    }
    store(vector, (row) => -work[row]);
  }

  update(position, column) {
    this.addPivot(this.lineOf[position], this.byLine(column));
    return ++this.updates < MOST_UPDATES;
  }

  /** B⁻¹ times a dense column, by line. */
  forward(column) {
    const work = column.map((entry) => -entry);
    for (const { line, element, entries } of this.pivots) {
      if (work[line] === 0) continue;
      work[line] /= element;
      for (const [i, entry] of entries) work[i] -= entry * work[line];
    }
    return work;
  }

  byLine(vector) {
    const work = new Float64Array(this.rows);
    for (const position of vector.index.subarray(0, vector.count))
      work[this.lineOf[position]] = vector.value[position];
    return work;
  }

  addPivot(line, work) {
    const entries = [...work.entries()].filter(([i, entry]) => i !== line && Math.abs(entry) > NEGLIGIBLE);
    this.pivots.push({ line, element: work[line], entries });
  }
}

/** @type {import("pivotkit").Backend} */
export default { name: "product-form", create: (rows) => new ProductForm(rows) };
