import { z } from "zod";
import { functions } from "../../../store/functions.ts";
import { pageOf } from "../../../store/paging.ts";
import { retryOnConflict } from "../../../store/rows.ts";
import { pageOfVersioned, pageRequest, versionPageQuery } from "../paging.ts";
import { route } from "../route.ts";
import { change, copyLabels, firstVersion, versionInPath } from "../versions.ts";
import { fieldsOfNamedType, fieldsOfType } from "./known-fields.ts";
import { matchingFunctions } from "./list.ts";
import { presentFunction } from "./present.ts";
import { createFunction, replaceFunction, saveFunction, updateFunction } from "./save.ts";
import {
  copyFunctionBody,
  createFunctionBody,
  functionAnswer,
  listFunctionsQuery,
  updateFunctionBody,
  wireFunction,
} from "./wire.ts";

export const functionRoutes = [
  route({
    method: "POST",
    path: "/v3/functions",
    summary: "Create a function",
    body: createFunctionBody,
    alsoKnown: fieldsOfNamedType,
    answer: functionAnswer,
    async handle(request) {
      return {
        function: await presentFunction(request.services.table, await createFunction(request, request.body)),
      };
    },
  }),
  route({
    method: "PUT",
    path: "/v3/functions",
    summary: "Create or replace a function. A request that changes nothing makes no version",
    body: createFunctionBody,
    alsoKnown: fieldsOfNamedType,
    answer: functionAnswer.extend({ change }),
    async handle(request) {
      const replaced = await replaceFunction(request, request.body);
      return {
        function: await presentFunction(request.services.table, replaced.version),
        change: replaced.change,
      };
    },
  }),
  route({
    method: "GET",
    path: "/v3/functions",
    summary: "List functions",
    roles: ["caller", "reviewer"],
    query: listFunctionsQuery,
    answer: z.object({ functions: z.array(wireFunction), totalCount: z.int() }),
    async handle({ services: { table }, query }) {
      const matching = await matchingFunctions(table, query);
      const page = pageOf(matching, (version) => version.id, await pageOfVersioned(table, functions, query));
      return {
        functions: await Promise.all(page.map((version) => presentFunction(table, version))),
        totalCount: matching.length,
      };
    },
  }),
  route({
    method: "POST",
    path: "/v3/functions/copy",
    summary: "Copy a function's current version to a new name",
    body: copyFunctionBody,
    answer: functionAnswer,
    async handle({ services, actor, body }) {
      const source = await functions.requireByName(services.table, body.sourceFunctionName);
      const copy = {
        ...source,
        ...firstVersion("fn", actor),
        ...copyLabels(source, body),
        name: body.targetFunctionName,
      };
      return { function: await presentFunction(services.table, await saveFunction(services, copy)) };
    },
  }),
  route({
    method: "GET",
    path: "/v3/functions/{functionName}",
    summary: "Get a function's current version",
    roles: ["caller", "reviewer"],
    answer: functionAnswer,
    async handle({ services: { table }, params }) {
      return {
        function: await presentFunction(table, await functions.requireByName(table, params.functionName)),
      };
    },
  }),
  route({
    method: "PATCH",
    path: "/v3/functions/{functionName}",
    summary: "Update a function, which makes a new version",
    body: updateFunctionBody,
    async alsoKnown({ services, params, sent }) {
      return fieldsOfType((await functions.requireByName(services.table, params.functionName)).type, sent);
    },
    answer: functionAnswer,
    async handle(request) {
      const version = await updateFunction(request, request.params.functionName, request.body);
      return { function: await presentFunction(request.services.table, version) };
    },
  }),
  route({
    method: "DELETE",
    path: "/v3/functions/{functionName}",
    summary: "Delete a function. Calls that were accepted before still finish",
    handle: ({ services: { table }, params }) =>
      retryOnConflict(async () =>
        functions.remove(table, await functions.requireByName(table, params.functionName)),
      ),
  }),
  route({
    method: "GET",
    path: "/v3/functions/{functionName}/versions",
    summary: "List a function's versions",
    roles: ["caller", "reviewer"],
    query: versionPageQuery,
    answer: z.object({ versions: z.array(wireFunction), totalCount: z.int() }),
    async handle({ services: { table }, params, query }) {
      const current = await functions.requireByName(table, params.functionName);
      const page = await functions.versions(table, current.id, pageRequest(query));
      return {
        versions: await Promise.all(page.map((version) => presentFunction(table, version, current))),
        totalCount: current.versionNum,
      };
    },
  }),
  route({
    method: "GET",
    path: "/v3/functions/{functionName}/versions/{versionNum}",
    summary: "Get one version of a function",
    roles: ["caller", "reviewer"],
    answer: functionAnswer,
    async handle({ services: { table }, params }) {
      const version = await functions.requireByName(
        table,
        params.functionName,
        versionInPath(params.versionNum),
      );
      return {
        function: await presentFunction(
          table,
          version,
          await functions.requireByName(table, params.functionName),
        ),
      };
    },
  }),
];
