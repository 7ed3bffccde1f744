/** Rows and writes in DynamoDB's terms. A row's data is one JSON string, so any key and any depth survive. */
import { randomBytes } from "node:crypto";
import type { AttributeValue, TransactWriteItem } from "@aws-sdk/client-dynamodb";
import {
  type Condition,
  type Key,
  keyOf,
  type Row,
  TABLE_LIMITS,
  type Write,
} from "../../core/ports/table.ts";

export type Item = Record<string, AttributeValue>;

export const itemKey = ({ pk, sk }: Key): Item => ({ pk: { S: pk }, sk: { S: sk } });

/** DynamoDB refuses even to look for a key that is empty or too long, and IDs in requests can be either. */
export function canExist({ pk, sk }: Key): boolean {
  const fits = (text: string, bytes: number) =>
    text !== "" && text.isWellFormed() && Buffer.byteLength(text) <= bytes;
  return fits(pk, TABLE_LIMITS.pkBytes) && fits(sk, TABLE_LIMITS.skBytes);
}

export function rowOf<T>({ pk, sk, data, rev, expiresAt }: Item): Row<T> {
  return {
    pk: pk?.S ?? "",
    sk: sk?.S ?? "",
    data: JSON.parse(data?.S ?? "null"),
    ...(rev && { rev: Number(rev.N) }),
    ...(expiresAt && { expiresAt: Number(expiresAt.N) }),
  };
}

export function actionOf(TableName: string, write: Write, json: string): TransactWriteItem {
  const Key = itemKey(keyOf(write));
  if ("check" in write) return { ConditionCheck: { TableName, Key, ...expressionOf(write.if) } };
  const condition = write.if && expressionOf(write.if);
  if ("delete" in write) return { Delete: { TableName, Key, ...condition } };
  const { rev, expiresAt } = write.put;
  const Item: Item = {
    ...Key,
    data: { S: json },
    ...(rev !== undefined && { rev: { N: String(rev) } }),
    ...(expiresAt !== undefined && { expiresAt: { N: String(expiresAt) } }),
  };
  return { Put: { TableName, Item, ...condition } };
}

/**
 * A lone put has no idempotency token: when its answer is lost and the SDK sends it again, it would fail on
 * its own first write. So it marks the row, and its condition also holds for a row with that mark.
 */
export function repeatable(put: NonNullable<TransactWriteItem["Put"]>): typeof put {
  if (!put.ConditionExpression) return put;
  const mark = { S: randomBytes(9).toString("base64url") };
  return {
    ...put,
    Item: { ...put.Item, writeID: mark },
    ConditionExpression: `${put.ConditionExpression} OR writeID = :writeID`,
    ExpressionAttributeValues: { ...put.ExpressionAttributeValues, ":writeID": mark },
  };
}

function expressionOf(condition: Condition) {
  if (condition === "absent") return { ConditionExpression: "attribute_not_exists(pk)" };
  if (condition === "present") return { ConditionExpression: "attribute_exists(pk)" };
  return {
    ConditionExpression: "rev = :rev",
    ExpressionAttributeValues: { ":rev": { N: String(condition.rev) } },
  };
}
