/** Something that the caller gave cannot be used. The message names the place and the cause. */
export class InputError extends Error {
  override name: string = "InputError";
}
