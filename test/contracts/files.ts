import { randomBytes, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeEach, describe, expect, it } from "vitest";
import type { Files } from "../../shared/core/ports/files.ts";

/** What the product relies on in every adapter of the files port. */
export function filesContract(name: string, open: () => Files | Promise<Files>) {
  describe(`${name} as files`, () => {
    let files: Files;
    let key: string;
    beforeEach(async () => {
      files = await open();
      key = `test/${randomUUID()}`;
    });
    const textAt = async (at, range?) => {
      const bytes = await files.get(at, range);
      return bytes && Buffer.from(bytes).toString();
    };

    it("gives back the bytes that were put last", async () => {
      const bytes = randomBytes(300_000);
      await files.put(key, Buffer.from("first"));
      await files.put(key, new Uint8Array(bytes.buffer, bytes.byteOffset + 10, 200_000));
      expect(bytes.subarray(10, 200_010).equals(await files.get(key))).toBe(true);
      expect(await files.sizeOf(key)).toBe(200_000);
    });

    it("replaces a large file by a small one, and removes both kinds", async () => {
      for (const each of [`${key}/a`, `${key}/b`]) await files.put(each, randomBytes(300_000));
      await files.put(`${key}/a`, Buffer.from("small"));
      await files.copy(`${key}/a`, `${key}/c`);
      expect(await textAt(`${key}/a`)).toBe("small");
      await files.remove(`${key}/a`);
      expect([await textAt(`${key}/a`), await textAt(`${key}/c`)]).toEqual([undefined, "small"]);
      await files.remove(`${key}/`);
      expect([await textAt(`${key}/b`), await textAt(`${key}/c`)]).toEqual([undefined, undefined]);
    });

    it("tells a missing file from an empty one", async () => {
      const look = async () => [
        await textAt(key),
        await textAt(key, { start: 0, end: 9 }),
        await files.sizeOf(key),
      ];
      expect(await look()).toEqual([undefined, undefined, undefined]);
      await files.put(key, new Uint8Array());
      expect(await look()).toEqual(["", "", 0]);
    });

    it.each([
      [2, 5, "234"],
      [8, 99, "89"],
      [10, 20, ""],
    ])("reads from byte %i up to %i", async (start, end, expected) => {
      await files.put(key, Buffer.from("0123456789"));
      expect(await textAt(key, { start, end })).toBe(expected);
    });

    it("makes a copy that outlives its source, and cannot copy what is missing", async () => {
      await files.put(key, Buffer.from("kept"));
      await files.copy(key, `${key}.copy`);
      await files.remove(key);
      expect([await textAt(key), await textAt(`${key}.copy`)]).toEqual([undefined, "kept"]);
      await expect(files.copy(key, `${key}.other`)).rejects.toThrow();
    });

    it("removes a folder and nothing beside it, however often", async () => {
      const keys = [`${key}/a`, `${key}/b/c`, `${key}2/a`];
      for (const each of keys) await files.put(each, Buffer.from("x"));
      for (const each of [`${key}/`, `${key}/`, `${key}/a`]) await files.remove(each);
      expect(await Promise.all(keys.map((each) => textAt(each)))).toEqual([undefined, undefined, "x"]);
    });

    it("serves a signed download as an attachment under any name", async () => {
      await files.put(key, Buffer.from("<p>"));
      const options = { expiresInSeconds: 60, mediaType: "text/html", fileName: 'Bestellung "ü";\r\n.html' };
      const answer = await fetch(await files.downloadUrl(key, options));
      expect(await answer.text()).toBe("<p>");
      expect(answer.headers.get("content-type")).toBe("text/html");
      expect(answer.headers.get("content-disposition")).toBe(
        "attachment; filename*=UTF-8''Bestellung%20%22%C3%BC%22%3B__.html",
      );
    });

    it("takes a signed upload", async () => {
      const url = await files.uploadUrl(key, { expiresInSeconds: 60 });
      expect(url).not.toMatch(/checksum/i);
      expect((await fetch(url, { method: "PUT", body: "uploaded" })).status).toBe(200);
      expect(await textAt(key)).toBe("uploaded");
    });

    it("refuses a URL that has expired, or was signed for another file or method", async () => {
      for (const each of [key, `${key}2`]) await files.put(each, Buffer.from("x"));
      const brief = await files.downloadUrl(key, { expiresInSeconds: 1 });
      const url = await files.downloadUrl(key, { expiresInSeconds: 60 });
      expect((await fetch(url.replace(key, `${key}2`))).status).toBe(403);
      expect((await fetch(url, { method: "PUT", body: "y" })).status).toBe(403);
      await sleep(2100);
      expect((await fetch(brief)).status).toBe(403);
    });
  });
}
