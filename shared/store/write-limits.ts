import { keyOf, TABLE_LIMITS, type Write } from "../core/ports/table.ts";

/** Room for the attribute names and numbers that DynamoDB counts toward an item's size. */
const ROW_OVERHEAD_BYTES = 100;

/** Each write's data as JSON text. Throws where DynamoDB would refuse the transaction, which is a bug of ours. */
export function encodeWithinLimits(writes: Write[]): string[] {
  if (writes.length > TABLE_LIMITS.writesPerTransaction) {
    throw new RangeError(`A transaction has ${writes.length} writes.`);
  }
  const seen = new Set<string>();
  let total = 0;
  return writes.map((write) => {
    const { pk, sk } = keyOf(write);
    const pkBytes = Buffer.byteLength(pk);
    const skBytes = Buffer.byteLength(sk);
    if (!pk || !sk || pkBytes > TABLE_LIMITS.pkBytes || skBytes > TABLE_LIMITS.skBytes) {
      throw new RangeError("A key is empty or too long.");
    }
    const identity = `${pkBytes}:${pk}${sk}`;
    if (seen.has(identity)) throw new RangeError("A transaction touches one row twice.");
    seen.add(identity);
    const json = "put" in write ? JSON.stringify(write.put.data ?? null) : "";
    const bytes = pkBytes + skBytes + Buffer.byteLength(json) + ROW_OVERHEAD_BYTES;
    total += bytes;
    if (bytes > TABLE_LIMITS.bytesPerRow) throw new RangeError(`A row has ${bytes} bytes.`);
    if (total > TABLE_LIMITS.bytesPerTransaction) throw new RangeError("A transaction is too large.");
    return json;
  });
}
