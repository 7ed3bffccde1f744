import type { z } from "zod";
import type { JsonObject } from "../../core/json.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Actor, Role } from "../../store/api-keys.ts";

type PathParams<Path extends string> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Record<Name, string> & PathParams<Rest>
  : unknown;

export interface Author {
  services: Services;
  actor: Actor;
}

export interface RouteRequest<Params = Record<string, string>, Query = unknown, Body = unknown>
  extends Author {
  params: Params;
  query: Query;
  body: Body;
  raw: Request;
}

/** A field of a form counts as understood once it has been asked for. */
export type FormFields = Pick<FormData, "get" | "getAll">;

interface RouteSpec<Path extends string, Query, Body, Answer> {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** With `{name}` for each parameter. */
  path: Path;
  summary: string;
  /** Who may call it beside an admin. */
  roles?: Role[];
  query?: z.ZodType<Query> & { shape: z.ZodRawShape };
  body?: z.ZodType<Body>;
  /**
   * The answer names each field that `body` lacks as ignored, unless one of these schemas has it: the fields that
   * `handle` validates itself, and the read-only ones that a client sends back after a GET.
   * `sent` is the body before validation.
   */
  alsoKnown?(
    request: RouteRequest<PathParams<Path>, Query, Body> & { sent: JsonObject },
  ): z.ZodType[] | Promise<z.ZodType[]>;
  /** Takes `multipart/form-data` too. `toBody` gives what the same request would be in JSON. */
  form?: { schema: z.ZodType; toBody(form: FormFields): Promise<unknown> };
  /** The answer with status 200. Without one, the route answers 204. */
  answer?: z.ZodType<unknown, Answer>;
  /** The other statuses with which `handle` answers, in a Response of its own, in the same schema. */
  otherStatuses?: number[];
  /** What else than JSON `handle` may answer with, in a Response of its own. */
  otherMediaTypes?: string[];
  /** For a route that takes another credential than an API key too. Undefined leaves it to the key. */
  authenticate?(services: Services, request: Request): Promise<Actor | undefined>;
  handle(request: RouteRequest<PathParams<Path>, Query, Body>): Promise<NoInfer<Answer> | Response>;
}

export type Route = RouteSpec<string, unknown, unknown, unknown>;

/** One declaration gives a route its validation, its `sourcemark-ignored` header, its access rule and its part of `/openapi.json`. */
export function route<Path extends string, Query = undefined, Body = undefined, Answer = void>(
  spec: RouteSpec<Path, Query, Body, Answer>,
): Route {
  return spec as Route;
}
