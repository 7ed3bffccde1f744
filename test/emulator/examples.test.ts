import { readFileSync } from "node:fs";
import { ListObjectsV2Command, S3Client } from "@aws-sdk/client-s3";
import { expect, it } from "vitest";
import { applyFolder } from "../../local/cli/apply/apply-folder.ts";
import { S3Files } from "../../shared/adapters/aws/s3-files.ts";
import { SourcemarkClient } from "../../shared/client/client.ts";
import { fileInput } from "../support/runtime.ts";
import { useBuiltinModel } from "./support/configure.ts";
import { eventually, useStack } from "./support/use-stack.ts";

const stack = await useStack();
const { api } = stack;
const client = new SourcemarkClient(api.url, stack.apiKey);
useBuiltinModel(stack);

it("makes one record of the shipment packet, and flags the slip in its weight", async () => {
  await applyFolder(client, "examples/shipment-packet");
  const call = await api.run(
    "example-shipment-packet",
    fileInput("pdf", readFileSync("examples/shipment-packet/packet.pdf")),
  );
  expect(call).toMatchObject({
    errors: [],
    outputs: [
      {
        transformedContent: {
          billOfLading: { number: "TOL-558201" },
          invoice: { total: 9960 },
          totalCartons: 140,
        },
        fieldEvidence: { "/invoice/total": { status: "verified", page: 3 } },
        warnings: [{ code: "sources_disagree", path: "/grossWeight" }],
      },
    ],
  });
});

it("takes an invoice from the accounts-payable inbox to the ledger", async () => {
  await applyFolder(client, "examples/accounts-payable");
  const { workflow } = await api.get("/v3/workflows/example-accounts-payable");
  await stack.receiveMail({
    raw: readFileSync("examples/accounts-payable/invoice.eml"),
    recipients: [workflow.emailAddress],
  });
  const Bucket = stack.outputs.SendBucket;
  const key = await eventually(
    async () =>
      (await new S3Client().send(new ListObjectsV2Command({ Bucket, Prefix: "bills/" }))).Contents[0].Key,
  );
  const bill = JSON.parse(new TextDecoder().decode(await new S3Files(Bucket).get(key)));
  expect(bill.transformedContent).toMatchObject({
    reference: "30562",
    amount: { value: 446 },
  });
});
