import type { Fraction } from "@pivotkit/exact";

/** A linear expression as text, such as "3 x - y". Terms with a zero coefficient are left out. */
export function writeSum(coefficients: readonly Fraction[], names: readonly string[]): string {
  let text = "";
  coefficients.forEach((coefficient: Fraction, k: number): void => {
    if (coefficient.n === 0n) return;
    const size = coefficient.abs().toFraction();
    const sign = coefficient.s < 0n ? "- " : text === "" ? "" : "+ ";
    text += ` ${sign}${size === "1" ? "" : `${size} `}${names[k]}`;
  });
  return text.trim() || "0";
}
