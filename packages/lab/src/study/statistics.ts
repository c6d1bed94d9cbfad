export function sum(values: readonly number[]): number {
  return values.reduce((total: number, value: number): number => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function least(values: readonly number[]): number {
  return values.reduce((low: number, value: number): number => Math.min(low, value), Infinity);
}

export function most(values: readonly number[]): number {
  return values.reduce((high: number, value: number): number => Math.max(high, value), -Infinity);
}
