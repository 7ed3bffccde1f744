import { randomUUID } from "node:crypto";
import {
  BatchGetItemCommand,
  DeleteItemCommand,
  DynamoDBClient,
  type DynamoDBClientConfig,
  GetItemCommand,
  PutItemCommand,
  QueryCommand,
  type TransactionCanceledException,
  type TransactWriteItem,
  TransactWriteItemsCommand,
} from "@aws-sdk/client-dynamodb";
import {
  ConditionFailed,
  type Key,
  type Query,
  type Row,
  type Table,
  type Write,
} from "../../core/ports/table.ts";
import { encodeWithinLimits } from "../../store/write-limits.ts";
import { clientConfig, faultOf, inBatches, isAwsError, pauseAfter, unavailable } from "./client.ts";
import { actionOf, canExist, type Item, itemKey, repeatable, rowOf } from "./dynamo-items.ts";

const KEYS_PER_BATCH = 100;
/** About five seconds of pauses in all. */
const MOST_ATTEMPTS = 12;
const PASSING_REASONS = ["TransactionConflict", "ThrottlingError", "ProvisionedThroughputExceeded"];

const fault = faultOf("DynamoDB");
const identityOf = ({ pk, sk }: Key) => JSON.stringify([pk, sk]);

/** The table port on a DynamoDB table whose keys are the strings `pk` and `sk`. */
export class DynamoTable implements Table {
  readonly #name: string;
  readonly #client: DynamoDBClient;

  constructor(name: string, config: DynamoDBClientConfig = {}) {
    this.#name = name;
    this.#client = new DynamoDBClient({ ...clientConfig({ silenceSeconds: 5, maxAttempts: 8 }), ...config });
  }

  async get<T>(key: Key): Promise<Row<T> | undefined> {
    if (!canExist(key)) return undefined;
    const command = new GetItemCommand({ TableName: this.#name, Key: itemKey(key), ConsistentRead: true });
    const { Item } = await this.#client.send(command).catch(fault);
    return Item && rowOf<T>(Item);
  }

  async getMany<T>(keys: Key[]): Promise<(Row<T> | undefined)[]> {
    // A batch that names a key twice is refused.
    const distinct = [
      ...new Map(keys.filter(canExist).map((key) => [identityOf(key), itemKey(key)])).values(),
    ];
    const batches = await Promise.all(
      inBatches(distinct, KEYS_PER_BATCH).map((each) => this.#getBatch(each)),
    );
    const rows = new Map(
      batches
        .flat()
        .map((item) => rowOf<T>(item))
        .map((row) => [identityOf(row), row]),
    );
    return keys.map((key) => rows.get(identityOf(key)));
  }

  async query<T>({ pk, prefix, after, descending, limit }: Query): Promise<Row<T>[]> {
    if (!canExist({ pk, sk: prefix || "any" }) || (descending && after === "")) return [];
    const rows: Row<T>[] = [];
    let start = after ? itemKey({ pk, sk: after }) : undefined;
    // A page ends at 1 MB, however many rows were asked for.
    while (rows.length < limit) {
      const command = new QueryCommand({
        TableName: this.#name,
        KeyConditionExpression: prefix ? "pk = :pk AND begins_with(sk, :prefix)" : "pk = :pk",
        ExpressionAttributeValues: { ":pk": { S: pk }, ...(prefix && { ":prefix": { S: prefix } }) },
        ExclusiveStartKey: start,
        ScanIndexForward: !descending,
        Limit: limit - rows.length,
        ConsistentRead: true,
      });
      const page = await this.#client.send(command).catch(fault);
      for (const item of page.Items ?? []) rows.push(rowOf<T>(item));
      start = page.LastEvaluatedKey;
      if (!start) break;
    }
    return rows;
  }

  async write(writes: Write[]): Promise<void> {
    const encoded = encodeWithinLimits(writes);
    const actions = writes.map((write, index) => actionOf(this.#name, write, encoded[index] ?? ""));
    if (actions.length === 0) return;
    let token = randomUUID();
    for (let attempt = 1; ; attempt++) {
      try {
        await this.#send(actions, token);
        return;
      } catch (error) {
        const reasons = reasonsOf(error);
        const failed = reasons.indexOf("ConditionalCheckFailed");
        if (failed >= 0) throw new ConditionFailed(failed);
        // An earlier send of this very transaction may yet succeed, and only the same token finds that out.
        const isUnderWay = isAwsError(error, "TransactionInProgressException");
        if (!isUnderWay && !reasons.some((reason) => PASSING_REASONS.includes(reason))) fault(error);
        if (attempt === MOST_ATTEMPTS) throw unavailable("DynamoDB", error);
        if (!isUnderWay) token = randomUUID();
        await pauseAfter(attempt);
      }
    }
  }

  /** A transaction costs twice as much as its writes, so one write goes by itself. */
  #send(actions: TransactWriteItem[], token: string): Promise<unknown> {
    const only = actions.length === 1 ? actions[0] : undefined;
    if (only?.Put) return this.#client.send(new PutItemCommand(repeatable(only.Put)));
    if (only?.Delete) return this.#client.send(new DeleteItemCommand(only.Delete));
    return this.#client.send(
      new TransactWriteItemsCommand({ TransactItems: actions, ClientRequestToken: token }),
    );
  }

  async #getBatch(keys: Item[]): Promise<Item[]> {
    const items: Item[] = [];
    let Keys = keys;
    for (let attempt = 1; ; attempt++) {
      const command = new BatchGetItemCommand({
        RequestItems: { [this.#name]: { Keys, ConsistentRead: true } },
      });
      const { Responses, UnprocessedKeys } = await this.#client.send(command).catch(fault);
      items.push(...(Responses?.[this.#name] ?? []));
      Keys = UnprocessedKeys?.[this.#name]?.Keys ?? [];
      if (Keys.length === 0) return items;
      if (attempt === MOST_ATTEMPTS) throw unavailable("DynamoDB");
      await pauseAfter(attempt);
    }
  }
}

/** Why each write was refused, in the words that a cancelled transaction uses. */
function reasonsOf(error: unknown): string[] {
  if (isAwsError(error, "ConditionalCheckFailedException")) return ["ConditionalCheckFailed"];
  if (isAwsError(error, "TransactionConflictException")) return ["TransactionConflict"];
  if (!isAwsError(error, "TransactionCanceledException")) return [];
  return (error as TransactionCanceledException).CancellationReasons?.map(({ Code }) => Code ?? "None") ?? [];
}
