import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { createOutgoing } from "../../../shared/adapters/outgoing/guarded-outgoing.ts";

const PUBLIC = "93.184.216.34";

/** Nothing here opens a socket or asks DNS. */
function guard({ names = {}, answers = {}, allowHosts = "" } = {}) {
  const dialled = [];
  const outgoing = createOutgoing({
    allowHosts,
    resolve: async (name) =>
      [names[name] ?? PUBLIC].flat().map((address) => ({ address, family: address.includes(":") ? 6 : 4 })),
    async dial(exchange) {
      dialled.push(exchange);
      const { status = 200, location, body = "ok", hangs } = answers[exchange.url.href] ?? {};
      if (hangs) await new Promise(() => undefined);
      return { status, headers: location ? { location } : {}, body: Readable.from([Buffer.from(body)]) };
    },
  });
  return {
    dialled,
    request: (url, fields = {}) =>
      outgoing.request({ url, method: "GET", timeoutSeconds: 5, maxBytes: 100, ...fields }),
  };
}

test.each([
  "http://example.com/",
  "ftp://example.com/",
  "https://user:secret@example.com/",
  "https://localhost/",
  "https://app.localhost./",
  "https://127.1/",
  "https://0x7f000001/",
  "https://10.0.0.1/",
  "https://100.64.0.1/",
  "https://169.254.169.254/",
  "https://0.0.0.0/",
  "https://[::1]/",
  "https://[::ffff:10.0.0.1]/",
  "https://[::10.0.0.1]/",
  "https://[64:ff9b::a00:1]/",
  "https://[2002:a00:1::]/",
  "https://[fd00:ec2::254]/",
  "https://inside.example/",
  "https://mixed.example/",
])("%s is never dialled", async (url) => {
  const { request, dialled } = guard({
    names: { "inside.example": "192.168.1.5", "mixed.example": [PUBLIC, "127.0.0.1"] },
  });
  await expect(request(url)).rejects.toMatchObject({ code: "address_refused", retryable: false });
  expect(dialled).toEqual([]);
});

test("a public host is dialled at the address that was checked", async () => {
  const { request, dialled } = guard();
  expect(Buffer.from((await request("https://example.com/a")).body).toString()).toBe("ok");
  expect(dialled[0].addresses).toEqual([{ address: PUBLIC, family: 4 }]);
});

test("SOURCEMARK_ALLOW_HOSTS exempts exactly the hosts that it names", async () => {
  const { request } = guard({
    allowHosts: "ERP.internal, 10.0.0.1:8080",
    names: { "erp.internal": "10.0.0.2" },
  });
  for (const url of ["http://erp.internal/", "http://10.0.0.1:8080/"])
    expect((await request(url)).status).toBe(200);
  for (const url of ["http://x.erp.internal/", "http://10.0.0.1:9090/"])
    await expect(request(url)).rejects.toThrow(/SOURCEMARK_ALLOW_HOSTS/);
});

test("redirects are checked, bounded, and leave credentials behind", async () => {
  const redirect = (location) => ({ status: 302, location });
  const { request, dialled } = guard({
    names: { "inside.example": "10.0.0.1" },
    answers: {
      "https://a.example/out": redirect("https://b.example/"),
      "https://a.example/in": redirect("https://inside.example/"),
      "https://a.example/loop": redirect("/loop"),
    },
  });
  expect(
    (await request("https://a.example/out", { headers: { Authorization: "secret", accept: "*/*" } })).url,
  ).toBe("https://b.example/");
  expect(dialled[1].headers).toEqual({ accept: "*/*" });
  await expect(request("https://a.example/in")).rejects.toMatchObject({ code: "address_refused" });
  await expect(request("https://a.example/loop")).rejects.toMatchObject({ code: "too_many_redirects" });
  expect((await request("https://a.example/out", { method: "POST" })).status).toBe(302);
});

test("time and size are limited", async () => {
  const { request } = guard({
    answers: {
      "https://a.example/long": { body: "x".repeat(101) },
      "https://a.example/slow": { hangs: true },
    },
  });
  await expect(request("https://a.example/long")).rejects.toMatchObject({ code: "response_too_large" });
  expect((await request("https://a.example/long", { truncate: true })).body).toHaveLength(100);
  await expect(request("https://a.example/slow", { timeoutSeconds: 0.01 })).rejects.toMatchObject({
    code: "request_timed_out",
    retryable: true,
  });
});
