import { z } from "zod";
import {
  collectionName,
  createCollection,
  deleteCollection,
  listCollections,
} from "../../../engine/collections/collections.ts";
import { searchCollections } from "../../../engine/collections/search.ts";
import { searchOptions } from "../../../engine/collections/search-options.ts";
import { textParam } from "../query.ts";
import { type Route, route } from "../route.ts";
import { itemRoutes } from "./item-routes.ts";
import { tokenCountRoute } from "./token-count.ts";
import { collectionWire, describeCollection, describePage, pageQuery, pageWire } from "./wire.ts";

const path = "/v3/collections";

const matchWire = z.object({
  id: z.string(),
  collectionName: z.string(),
  data: z.unknown(),
  rank: z.number(),
  score: z.number(),
  scoreType: z.string(),
  cosineDistance: z.number(),
});

export const collectionRoutes: Route[] = [
  route({
    method: "POST",
    path,
    summary: "Create a collection",
    body: z.object({ collectionName }),
    answer: collectionWire,
    async handle({ services: { table }, body }) {
      return (await describeCollection(table, await createCollection(table, body.collectionName))).wire;
    },
  }),
  route({
    method: "GET",
    path,
    summary: "List collections",
    query: z.object({
      collectionNameSearch: textParam.default(""),
      parentCollectionName: collectionName.optional(),
      ...pageQuery,
    }),
    answer: z.object({ collections: z.array(collectionWire), ...pageWire }),
    async handle({ services: { table }, query }) {
      const wanted = query.collectionNameSearch.toLowerCase();
      const all = await listCollections(table, query.parentCollectionName);
      const found = all.filter((record) => record.collectionName.toLowerCase().includes(wanted));
      const shown = found.slice((query.page - 1) * query.limit, query.page * query.limit);
      const described = await Promise.all(shown.map((record) => describeCollection(table, record)));
      return { collections: described.map(({ wire }) => wire), ...describePage(query, found.length) };
    },
  }),
  route({
    method: "DELETE",
    path,
    summary: "Delete a collection and its items",
    query: z.object({ collectionName }),
    handle: ({ services, query }) => deleteCollection(services.table, query.collectionName),
  }),
  route({
    method: "POST",
    path: `${path}/search`,
    summary: "Search the items that are indexed, as an enrich step would",
    body: z.object({
      collectionName,
      query: z.string().min(1).max(10_000),
      ...searchOptions,
      topK: searchOptions.topK.unwrap().default(10),
    }),
    answer: z.object({ results: z.array(matchWire) }),
    async handle({ services, body }) {
      const [results = []] = await searchCollections(services, body, [body.query]);
      return { results };
    },
  }),
  ...itemRoutes,
  tokenCountRoute,
];
