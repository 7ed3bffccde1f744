import { SourcemarkError } from "../../../core/errors.ts";
import { subjectOf } from "../../../core/event-content.ts";
import type { JsonObject } from "../../../core/json.ts";
import type { Services } from "../../../core/ports/services.ts";
import { sourcesOfEvent, sourcesOfVisit, type ViewSource } from "../../../engine/viewer/sources.ts";
import { StoredViews } from "../../../engine/viewer/stored-views.ts";
import { checkViewerToken, createViewerToken } from "../../../engine/viewer/tokens.ts";
import type { Actor, Role } from "../../../store/api-keys.ts";
import { loadFields, requireEvent, type StoredFields } from "../../../store/events.ts";
import { requireReview } from "../../../store/reviews.ts";
import { type Route, route } from "../route.ts";
import { evidenceAnswer, outlineAnswer, pageAnswer, tokenAnswer, tokenBody } from "./wire.ts";

type Params = Record<string, string | undefined>;

/** Events and reviews have the same viewer routes. */
interface Viewable {
  noun: "event" | "review";
  roles: Role[];
  open(services: Services, id: string): Promise<{ fields: StoredFields; sources(): Promise<ViewSource[]> }>;
}

const events: Viewable = {
  noun: "event",
  roles: ["caller", "reviewer"],
  async open({ table }, eventID) {
    const event = await requireEvent(table, eventID);
    return { fields: event.fields, sources: () => sourcesOfEvent(table, event) };
  },
};

const reviews: Viewable = {
  noun: "review",
  roles: ["reviewer"],
  async open({ table }, reviewID) {
    const { output, request, status, eventID } = (await requireReview(table, reviewID)).data;
    const { fields } = status === "approved" ? await requireEvent(table, eventID) : output;
    return { fields, sources: () => sourcesOfVisit(table, request) };
  },
};

/** The paths that a viewer token is good for. */
export const VIEWER_PATH = /\/v3\/((?:events|reviews)\/[^/]+)\/(?:evidence$|sources\/)/;

async function authenticate({ table }: Services, request: Request): Promise<Actor | undefined> {
  const token = /^Bearer (smv_\S+)$/i.exec(request.headers.get("authorization") ?? "")?.[1];
  if (!token) return undefined;
  await checkViewerToken(table, token, VIEWER_PATH.exec(new URL(request.url).pathname)?.[1] ?? "");
  return { name: "viewer token", role: "caller" };
}

function positionIn(text = ""): number {
  return /^\d{1,9}$/.test(text) ? Number(text) : -1;
}

function evidenceIn(fields: JsonObject) {
  const { content, fieldEvidence, invalidProperties, warnings } = subjectOf(fields);
  const hasValues = ["transformedContent", "enrichedContent", "choice"].some((name) => name in fields);
  return {
    ...(hasValues ? { content, fieldEvidence } : { content: null, fieldEvidence: {} }),
    invalidProperties,
    warnings,
  };
}

function routesOf({ noun, roles, open }: Viewable): Route[] {
  const base: string = `/v3/${noun}s/{${noun}ID}`;
  const idIn = (params: unknown) => (params as Params)[`${noun}ID`] ?? "";
  const reading = { method: "GET", roles, authenticate } as const;

  async function viewsOf(services: Services, params: Params): Promise<StoredViews> {
    const sources = await (await open(services, idIn(params))).sources();
    const source = sources[positionIn(params.source)];
    if (source) return new StoredViews(services, source);
    throw new SourcemarkError("not_found", `The ${noun} has ${sources.length} sources. Count them from 0.`);
  }

  return [
    route({
      ...reading,
      path: `${base}/evidence`,
      summary: `Get the ${noun}'s values, their evidence and the sources that it cites`,
      answer: evidenceAnswer,
      async handle({ services, params }) {
        const opened = await open(services, idIn(params));
        const [fields, sources] = await Promise.all([
          loadFields(services.files, opened.fields),
          opened.sources(),
        ]);
        return {
          ...evidenceIn(fields),
          sources: sources.map(({ payload }) =>
            "file" in payload
              ? { name: payload.file.name, type: payload.file.type, label: payload.file.label }
              : { type: "json" },
          ),
        };
      },
    }),
    route({
      ...reading,
      path: `${base}/sources/{source}/pages`,
      summary: "List a source's pages, with those of its attachments. Sources count from 0",
      answer: outlineAnswer,
      handle: async ({ services, params }) => ({
        pages: await (await viewsOf(services, params as Params)).outline(),
      }),
    }),
    route({
      ...reading,
      path: `${base}/sources/{source}/pages/{page}`,
      summary: "Get a page's words and their boxes. Pages count from 0, in the order of the list",
      answer: pageAnswer,
      handle: async ({ services, params }) =>
        (await viewsOf(services, params as Params)).page(positionIn((params as Params).page)),
    }),
    route({
      ...reading,
      path: `${base}/sources/{source}/pages/{page}/image`,
      summary: "Get a printed page's picture, upright",
      otherMediaTypes: ["image/jpeg"],
      async handle({ services, params }) {
        const image = await (await viewsOf(services, params as Params)).image(
          positionIn((params as Params).page),
        );
        return new Response(Buffer.from(image), {
          headers: { "content-type": "image/jpeg", "cache-control": "no-store" },
        });
      },
    }),
    route({
      method: "POST",
      path: `${base}/viewer-token`,
      summary: `Get a short-lived token that shows this ${noun} in the embedded viewer, and opens nothing else`,
      roles,
      body: tokenBody,
      answer: tokenAnswer,
      async handle({ services, params, body }) {
        const id = idIn(params);
        await open(services, id);
        return createViewerToken(services.table, { opens: `${noun}s/${id}`, seconds: body.expiresInSeconds });
      },
    }),
  ];
}

export const viewerRoutes: Route[] = [...routesOf(events), ...routesOf(reviews)];
