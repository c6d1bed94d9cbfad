/** Why a certificate does not hold. It ends the check, and never leaves this folder. */
export class Refusal extends Error {}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

export function grouped(count: number): string {
  return count.toLocaleString("en-US");
}
