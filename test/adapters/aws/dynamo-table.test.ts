/** What DynamoDB does under load, and an emulator never does. */
import { expect, it, onTestFinished } from "vitest";
import { DynamoTable } from "../../../shared/adapters/aws/dynamo-table.ts";
import { Refusal, startJsonService } from "../../support/fake-json-service.ts";

/** A table whose server answers an operation with these, in order, and repeats the last. */
async function tableAnswering(operation, ...answers) {
  const server = await startJsonService("dynamodb", {
    [operation]() {
      const answer = answers.length > 1 ? answers.shift() : answers[0];
      if (answer instanceof Refusal) throw answer;
      return answer;
    },
  });
  onTestFinished(server.close);
  const bodies = () => server.requests.map(({ body }) => body);
  return { table: new DynamoTable("t", { endpoint: server.url, maxAttempts: 2 }), bodies };
}

const key = (sk) => ({ pk: { S: "p" }, sk: { S: sk } });
const item = (sk) => ({ ...key(sk), data: { S: `"${sk}"` } });
const puts = (...sks) => sks.map((sk) => ({ put: { pk: "p", sk, data: 1 }, if: "absent" }));
const cancelled = (...codes) =>
  new Refusal("TransactionCanceledException", "", 400, {
    CancellationReasons: codes.map((Code) => ({ Code })),
  });

it("asks again, consistently, for the keys that were left unprocessed", async () => {
  const { table, bodies } = await tableAnswering(
    "BatchGetItem",
    { Responses: { t: [item("b")] }, UnprocessedKeys: { t: { Keys: [key("a")] } } },
    { Responses: { t: [item("a")] }, UnprocessedKeys: {} },
  );
  const rows = await table.getMany(["a", "b"].map((sk) => ({ pk: "p", sk })));
  expect(rows.map((row) => row.data)).toEqual(["a", "b"]);
  expect(bodies()[1].RequestItems.t).toEqual({ Keys: [key("a")], ConsistentRead: true });
});

it("reads on past an empty page, consistently", async () => {
  const { table, bodies } = await tableAnswering(
    "Query",
    { Items: [], LastEvaluatedKey: key("a") },
    { Items: [item("b")] },
  );
  expect(await table.query({ pk: "p", limit: 5 })).toMatchObject([{ sk: "b" }]);
  expect(bodies()[1]).toMatchObject({ ExclusiveStartKey: key("a"), ConsistentRead: true });
});

it("repeats a transaction that conflicted as a new one, and one that is under way as the same", async () => {
  const underWay = new Refusal("TransactionInProgressException");
  const { table, bodies } = await tableAnswering(
    "TransactWriteItems",
    cancelled("None", "TransactionConflict"),
    underWay,
    {},
  );
  await table.write(puts("a", "b"));
  const [first, second, third] = bodies().map((body) => body.ClientRequestToken);
  expect([first === second, second === third]).toEqual([false, true]);
});

it("reports a failed condition although another write conflicted", async () => {
  const { table } = await tableAnswering(
    "TransactWriteItems",
    cancelled("TransactionConflict", "ConditionalCheckFailed"),
  );
  await expect(table.write(puts("a", "b"))).rejects.toMatchObject({ code: "conflict", index: 1 });
});

it("sends one write without a transaction, and repeats it when it meets one", async () => {
  const { table, bodies } = await tableAnswering("PutItem", new Refusal("TransactionConflictException"), {});
  await table.write(puts("a"));
  expect(bodies()).toHaveLength(2);
});

it.each([
  [new Refusal("ProvisionedThroughputExceededException"), { code: "aws_unavailable", retryable: true }],
  [new Refusal("InternalServerError", "", 500), { code: "aws_unavailable", retryable: true }],
  [new Refusal("AccessDeniedException"), { name: "AccessDeniedException" }],
])("tells whether %o will pass", async (refusal, error) => {
  const { table } = await tableAnswering("GetItem", refusal);
  await expect(table.get({ pk: "p", sk: "a" })).rejects.toMatchObject(error);
});
