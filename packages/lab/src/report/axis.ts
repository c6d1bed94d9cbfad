/** A scale with its ticks. */
export interface Axis {
  readonly title: string;
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
  /** Where a value lies, from 0 to 1. */
  place(value: number): number;
}

const MOST_TICKS = 9;

function label(value: number): string {
  if (value >= 1e7) return value.toExponential(0).replace("+", "");
  return value.toLocaleString("en-US", { maximumSignificantDigits: 6 });
}

function axisOf(
  title: string,
  low: number,
  high: number,
  values: readonly number[],
  scale: (value: number) => number,
): Axis {
  const span = scale(high) - scale(low);
  return {
    title,
    ticks: values.map((value: number): Axis["ticks"][number] => ({ value, label: label(value) })),
    place: (value: number): number => (span === 0 ? 0.5 : (scale(value) - scale(low)) / span),
  };
}

/** The least of 1, 2 and 5 times a power of ten that is not below this. */
function roundStep(rough: number): number {
  const unit = 10 ** Math.floor(Math.log10(rough));
  return unit * ([1, 2, 5].find((factor: number): boolean => factor * unit >= rough) ?? 10);
}

/** An axis for numbers of any size and sign. Its labels have the digits that tell one tick from the next. */
export function realAxis(title: string, low: number, high: number): Axis {
  const step = roundStep((high - low) / (MOST_TICKS - 2));
  const first = Math.ceil(low / step);
  const ticks = Array.from(
    { length: Math.floor(high / step) - first + 1 },
    (_: unknown, k: number): Axis["ticks"][number] => {
      const value = Number(((first + k) * step).toPrecision(15));
      const isPlain = value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7);
      return { value, label: isPlain ? String(value) : value.toExponential().replace("+", "") };
    },
  );
  return { title, ticks, place: (value: number): number => (value - low) / (high - low) };
}

/** An axis for whole numbers. */
export function linearAxis(title: string, low: number, high: number): Axis {
  const step = roundStep(Math.max(1, (high - low) / 12));
  const values: number[] = [];
  for (let value = Math.ceil(low / step) * step; value <= high; value += step) values.push(value);
  return axisOf(title, low, high, values, Number);
}

/** An axis from 0 to 100%. */
export function shareAxis(title: string): Axis {
  const ticks = [0, 20, 40, 60, 80, 100].map((percent: number): Axis["ticks"][number] => ({
    value: percent / 100,
    label: `${percent}%`,
  }));
  return { title, ticks, place: Number };
}

/** The round numbers within a range, as finely spaced as there is room for. */
function roundNumbers(low: number, high: number): number[] {
  let values: number[] = [];
  for (const factors of [
    [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8],
    [1, 1.5, 2, 3, 5, 7],
    [1, 2, 5],
    [1, 3],
    [1],
  ]) {
    values = [];
    for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power++)
      for (const factor of factors) values.push(Number(`${factor}e${power}`));
    values = values.filter((value: number): boolean => value >= low && value <= high);
    if (values.length <= MOST_TICKS) break;
  }
  const stride = Math.ceil(values.length / MOST_TICKS);
  return values.length === 0 ? [low] : values.filter((_: number, k: number): boolean => k % stride === 0);
}

/** An axis for positive numbers. */
export function logAxis(title: string, low: number, high: number): Axis {
  return axisOf(`${title} (log scale)`, low, high, roundNumbers(low, high), Math.log);
}
