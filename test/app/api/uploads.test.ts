import { randomBytes } from "node:crypto";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { uploadKey } from "../../../shared/app/api/inputs/receive.ts";
import { workbookOf } from "../../support/formats-files.ts";
import { extractor, orderText } from "../../support/orders.ts";
import { startServer } from "../../support/runtime.ts";

const api = await startServer();
await api.chain("orders", extractor("read"));

async function upload(body) {
  const { uploadID, uploadURL } = await api.post("/v3/uploads");
  await fetch(uploadURL, { method: "PUT", body });
  return uploadID;
}

test.each([1_500_000, 3_000_000])("a workbook of %i bytes is known with no name or type", async (size) => {
  const parts = unzipSync(workbookOf({ Order: [["Total", 5]] }));
  const bytes = zipSync({ "xl/media/photo.png": randomBytes(size), ...parts }, { level: 0 });
  const call = await api.run("orders", { uploadID: await upload(bytes) });
  expect([call.status, call.input.singleFile.inputType]).toEqual(["completed", "xlsx"]);
});

test("deleting a call deletes the upload that it came from, and no other call's copy", async () => {
  const uploadID = await upload(orderText());
  const gone = await api.run("orders", { uploadID });
  const kept = await api.run("orders", { uploadID });
  await api.delete(gone.url);
  expect(await api.services.files.get(uploadKey(uploadID))).toBeUndefined();
  expect(await (await fetch(kept.input.singleFile.s3URL)).text()).toBe(orderText());
});
