import { z } from "zod";
import { formatIgnored } from "../../core/ignored-header.ts";
import { childPointer, isObject } from "../../core/json.ts";
import { readBody, type SentBody } from "./read-body.ts";
import type { Route, RouteRequest } from "./route.ts";
import { unknownFields } from "./unknown-fields.ts";
import { parameterName } from "./validate.ts";

const NO_FIELDS = z.object({});
const NO_FORM = { schema: NO_FIELDS, toBody: async () => ({}) };

/** Collects what one request holds that its route does not understand, for the `sourcemark-ignored` header. */
export class Ignored {
  readonly #route: Route;
  /** Read only as far as the header has room, since a body may have a million unknown fields. */
  readonly #found: Iterable<string>[] = [];

  constructor(route: Route) {
    this.#route = route;
  }

  checkQuery(url: string): void {
    if (!url.includes("?")) return;
    const known = this.#route.query?.shape ?? {};
    const given = [...new URL(url).searchParams.keys()];
    this.#found.push(given.filter((name) => !Object.hasOwn(known, parameterName(name))));
  }

  /** For a body that has passed validation. */
  async checkBody({ json, unreadFormFields }: SentBody, request: RouteRequest): Promise<void> {
    const { body = NO_FIELDS, alsoKnown } = this.#route;
    const others = (isObject(json) && (await alsoKnown?.({ ...request, sent: json }))) || [];
    this.#found.push(
      unreadFormFields.map((name) => childPointer("", name)),
      unknownFields(json, [body, ...others]),
    );
  }

  /** A route that takes no body works whatever it is sent, so one that cannot be read is no fault. */
  async checkUnexpectedBody(request: RouteRequest): Promise<void> {
    const { raw, services } = request;
    // A body of unknown length may prove too large, and stopping halfway through it would cost the connection.
    if (!Number(raw.headers.get("content-length"))) return;
    const sent = await readBody(raw, NO_FORM, services.settings.maxRequestBytes).catch(() => undefined);
    if (sent) await this.checkBody(sent, request);
  }

  /** Empty when all was understood. */
  header(): string {
    return formatIgnored(this.#names());
  }

  *#names(): Generator<string> {
    for (const names of this.#found) yield* names;
  }
}
