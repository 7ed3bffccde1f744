import type { StackChoice } from "../../../shared/adapters/aws/open-stack.ts";
import { SourcemarkError } from "../../../shared/core/errors.ts";
import { backUp, restore } from "../../backup.ts";
import { backUpStack, restoreStack } from "../../stack-backup.ts";

type Place = { data: string } & Partial<StackChoice>;

const openStack = async (choice: StackChoice) =>
  (await import("../../../shared/adapters/aws/open-stack.ts")).openStack(choice);

export async function writeBackup(file: string, { data, stack, table }: Place): Promise<void> {
  if (stack === undefined) {
    if (table !== undefined)
      throw new SourcemarkError("invalid_request", "--table needs --stack, whose files go with the table.");
    await backUp(data, file);
  } else if (!(await backUpStack(await openStack({ stack, table }), file)).isExact) {
    console.error(
      "Warning: the stack was written to meanwhile. What changed during the backup may be in it only in part; everything else is whole. For an exact one, back up while the stack is idle.",
    );
  }
  console.log(`Wrote ${file}. It holds documents and secrets, so keep it private.`);
}

export async function restoreBackup(file: string, { data, stack }: Place): Promise<void> {
  if (stack === undefined) {
    await restore(file, data);
    return console.log(`Restored to ${data}.`);
  }
  await restoreStack(file, await openStack({ stack }));
  console.log(
    `Restored to the stack ${stack}, which keeps its admin key. Open calls go on, and collections are being indexed again.`,
  );
}
