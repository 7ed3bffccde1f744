import { SourcemarkError } from "../shared/core/errors.ts";

/** Runs a script. A failure that we expect is shown as its advice alone. */
export async function runCommand(main: () => unknown): Promise<void> {
  try {
    await main();
  } catch (error) {
    if (!(error instanceof SourcemarkError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
