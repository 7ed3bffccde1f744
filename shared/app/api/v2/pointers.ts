import { refuseIfAny, SourcemarkError } from "../../../core/errors.ts";

/** Runs a request that was translated to v3. A refusal then points at the fields that the client sent. */
export async function withV2Pointers<T>(
  work: Promise<T>,
  translate: (pointer: string) => string,
): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof SourcemarkError) || error.retryable) throw error;
    const details = error.details.map((each) => ({
      ...each,
      pointer: each.pointer && translate(each.pointer),
    }));
    if (details.some(({ pointer }, index) => pointer !== error.details[index]?.pointer))
      refuseIfAny(details, error.code);
    throw error;
  }
}
