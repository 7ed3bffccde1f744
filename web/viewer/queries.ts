import type { Citation } from "../../shared/core/evidence.ts";
import type { PageOutline, PageView } from "../../shared/engine/viewer/page-view.ts";
import type { Client } from "../lib/client.ts";
import { type QueryOptions, queries } from "../lib/use-query.ts";
import type { Evidence } from "../lib/wire.ts";
import { isOnPage, sourceOf } from "./locate.ts";

/** An event or a review, and the way to it. */
export interface Subject {
  client: Client;
  /** `v3/events/<id>` or `v3/reviews/<id>`. */
  path: string;
  /** Keeps what one token has loaded apart from what another may see. */
  scope?: string;
}

export interface LoadedPage extends PageView {
  image?: Blob;
}

const FOR_GOOD = { staleTime: Number.POSITIVE_INFINITY, gcTime: 120_000, structuralSharing: false };

export const evidenceQuery = ({ client, path, scope }: Subject): QueryOptions<Evidence> => ({
  ...FOR_GOOD,
  queryKey: ["evidence", path, scope],
  queryFn: () => client.get(`${path}/evidence`),
});

export const outlineQuery = (
  { client, path, scope }: Subject,
  source: number,
): QueryOptions<PageOutline[]> => ({
  ...FOR_GOOD,
  queryKey: ["outline", path, scope, source],
  queryFn: async () => (await client.get<{ pages: PageOutline[] }>(`${path}/sources/${source}/pages`)).pages,
});

export const pageQuery = (
  { client, path, scope }: Subject,
  { source, position, printed }: { source: number; position: number; printed: boolean },
): QueryOptions<LoadedPage> => ({
  ...FOR_GOOD,
  queryKey: ["page", path, scope, source, position],
  async queryFn() {
    const page = `${path}/sources/${source}/pages/${position}`;
    // One after the other: the first makes both, and on AWS two at once would recognise a scan twice.
    const view = await client.get<PageView>(page);
    return { ...view, image: printed ? await client.blob(`${page}/image`) : undefined };
  },
});

/** Loads the page that will be shown first. */
export async function preload(subject: Subject, citation: Citation = {}): Promise<void> {
  const { sources } = await queries.fetchQuery(evidenceQuery(subject));
  const source = sourceOf(citation, sources);
  const pages = await queries.fetchQuery(outlineQuery(subject, source));
  const position = Math.max(
    0,
    pages.findIndex((page) => isOnPage(citation, page)),
  );
  await queries.prefetchQuery(pageQuery(subject, { source, position, printed: !!pages[position]?.printed }));
}
