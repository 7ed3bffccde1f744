import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { createAdaptorServer } from "@hono/node-server";
import { createApp } from "../shared/app/api/app.ts";
import { consoleRoutes } from "../shared/app/api/console/routes.ts";
import { SourcemarkError } from "../shared/core/errors.ts";
import { fileRoutes } from "./files/file-routes.ts";
import { packagePath } from "./package-root.ts";
import type { LocalRuntime } from "./runtime.ts";

export interface ListenOptions {
  host: string;
  /** 0 takes any free port. */
  port: number;
  /** The address under which clients reach the server, when a proxy stands in front of it. */
  publicUrl?: string;
}

export interface LocalServer {
  url: string;
  /** Answers the requests that are under way, then closes the runtime. */
  close(): Promise<void>;
}

/** Serves a runtime over HTTP, and resumes its unfinished work. */
export async function serveRuntime(
  runtime: LocalRuntime,
  { host, port, publicUrl }: ListenOptions,
): Promise<LocalServer> {
  const { table, files, signer } = runtime.folder;
  const app = createApp(runtime.services)
    .route("/", fileRoutes(files, signer))
    .route("/", consoleRoutes(packagePath("dist/console"), files));
  const server = createAdaptorServer({
    // An answer may show results that were committed without a flush.
    async fetch(request, env) {
      const response = await app.fetch(request, env);
      await table.log.flush();
      return response;
    },
    overrideGlobalObjects: true,
    // Filters allow long lists, and Node answers a longer address with a bare 431.
    serverOptions: { maxHeaderSize: 4 * 1024 * 1024 },
  }) as Server;
  // Longer than clients keep a connection idle, so that none is closed under a new request.
  server.keepAliveTimeout = 65_000;
  await new Promise<void>((resolve, reject) =>
    server.once("error", reject).listen({ port, host, backlog: 4096 }, resolve),
  ).catch(async (cause) => {
    await runtime.close();
    const problem = cause.code === "EADDRINUSE" ? "is in use" : `cannot be opened on ${host} (${cause.code})`;
    throw new SourcemarkError("cannot_listen", `Port ${port} ${problem}. Choose another with --port.`, {
      cause,
    });
  });
  const reachable =
    host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host.includes(":") ? `[${host}]` : host;
  const url = `http://${reachable}:${(server.address() as AddressInfo).port}`;
  signer.origin = publicUrl?.replace(/\/+$/, "") ?? url;
  await runtime.resume();

  return {
    url,
    async close() {
      const sweep = setInterval(() => server.closeIdleConnections(), 20);
      await new Promise((resolve) => server.close(resolve));
      clearInterval(sweep);
      await runtime.close();
    },
  };
}
