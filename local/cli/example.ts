import type { SourcemarkClient } from "../../shared/client/client.ts";
import { messageOf } from "../../shared/core/errors.ts";
import type { Table } from "../../shared/core/ports/table.ts";
import { packagePath } from "../package-root.ts";
import { applyFolder } from "./apply/apply-folder.ts";
import { readUserFile } from "./read-config.ts";
import { showCall } from "./show-result.ts";

const SHOWN = { pk: "system", sk: "example-shown" };

/** On a data folder's first start, installs the order example and runs it. True if it did. */
export async function runExampleOnce(table: Table, client: SourcemarkClient): Promise<boolean> {
  if (await table.get(SHOWN)) return false;
  console.log("\nFirst start: matching examples/orders/order.pdf to its catalog.\n");
  try {
    await applyFolder(client, packagePath("examples/orders"));
    const path = packagePath("examples/orders/order.pdf");
    const input = await client.inputOf([{ fileName: "order.pdf", bytes: await readUserFile(path) }]);
    console.log(
      showCall(
        await client.call("example-order-intake", { input, callReferenceID: "example" }, { wait: true }),
      ),
    );
    await table.write([{ put: { ...SHOWN, data: true } }]);
  } catch (error) {
    console.error(`The example did not run: ${messageOf(error)}`);
  }
  return true;
}
