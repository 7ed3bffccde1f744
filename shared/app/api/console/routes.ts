import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { Hono } from "hono";
import { SourcemarkError } from "../../../core/errors.ts";
import type { Files } from "../../../core/ports/files.ts";
import { errorResponse } from "../http-error.ts";

const MEDIA_TYPES = new Map([
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".json", "application/json"],
  [".svg", "image/svg+xml"],
  [".woff2", "font/woff2"],
]);
const FILE_NAME = /^\w[\w.-]*$/;
/** The build puts a hash of the content into these names. */
const HASHED = /-[A-Z0-9]{8}\.\w+$/;
const COMMON = { "x-content-type-options": "nosniff", "referrer-policy": "no-referrer" };

/**
 * Serves the built console from `folder`. Its addresses are all relative, so it works under any path.
 * `files` tells where large uploads go, which is the one other origin that the page may reach.
 *
 * @example createApp(services).route("/", consoleRoutes("dist/console", services.files))
 */
export function consoleRoutes(folder: string, files: Files): Hono {
  const read = (name: string) => readFile(join(folder, name)).catch(() => undefined);
  return new Hono()
    .get("/", async () => {
      const page = (await read("index.html"))?.toString();
      if (!page) return missing("The console is not built. Run npm run build.");
      const uploads = new URL(await files.uploadUrl("uploads/origin", { expiresInSeconds: 1 })).origin;
      return new Response(page, {
        headers: {
          ...COMMON,
          "content-type": "text/html; charset=utf-8",
          "cache-control": "no-cache",
          "content-security-policy": policyFor(page, uploads),
          "cross-origin-opener-policy": "same-origin",
        },
      });
    })
    .get("/console/:name", async ({ req }) => {
      const name = req.param("name");
      const bytes = FILE_NAME.test(name) ? await read(name) : undefined;
      if (!bytes) return missing("The console has no such file. Reload the page.");
      return new Response(bytes, {
        headers: {
          ...COMMON,
          "content-type": MEDIA_TYPES.get(extname(name)) ?? "application/octet-stream",
          "cache-control": HASHED.test(name) ? "public, max-age=31536000, immutable" : "no-cache",
        },
      });
    });
}

function policyFor(page: string, uploads: string): string {
  const inline = /<script>(.*?)<\/script>/s.exec(page)?.[1] ?? "";
  return [
    "default-src 'none'",
    `script-src 'self' 'sha256-${createHash("sha256").update(inline).digest("base64")}'`,
    "style-src 'self'",
    "font-src 'self'",
    "img-src 'self' blob:",
    `connect-src 'self' ${uploads}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    // With no policy allowed, the browser refuses every way of turning a string into HTML.
    "require-trusted-types-for 'script'",
    "trusted-types 'none'",
  ].join("; ");
}

const missing = (message: string) => errorResponse(new SourcemarkError("not_found", message));
