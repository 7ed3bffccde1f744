import { expect, test } from "vitest";
import { createLocalBuckets } from "../../local/buckets.ts";
import { scratchFolder } from "../support/runtime.ts";

const root = scratchFolder();
const put = (key) => createLocalBuckets(root, {}).put({ bucket: "out", key, body: Buffer.from("{}") });

test.each([
  ["leads out of the bucket", "../event.json"],
  ["has too long a part", `${"a".repeat(300)}/event.json`],
  ["goes through a file", "file/event.json"],
  ["has a NUL", "a\0/event.json"],
])("a key that %s is refused for good", async (_, key) => {
  await put("file");
  await expect(put(key)).rejects.toMatchObject({ code: "delivery_refused", retryable: false });
});
