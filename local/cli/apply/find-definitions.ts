import { readdir } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { SourcemarkError } from "../../../shared/core/errors.ts";
import { isObject, type Json, type JsonObject } from "../../../shared/core/json.ts";
import { readConfig } from "../read-config.ts";

/** In the order in which they can refer to each other. */
const KINDS = ["collection", "function", "workflow"] as const;

export interface Definition {
  kind: (typeof KINDS)[number];
  name: string;
  path: string;
  /** The request that would create it. */
  body: JsonObject;
}

/** Every definition in the JSON and YAML files under a folder. Other files, such as schemas and samples, are passed over. */
export async function findDefinitions(folder: string): Promise<Definition[]> {
  const found: Definition[] = [];
  for (const path of await configFilesIn(folder)) {
    for (const body of [await readConfig(path)].flat()) {
      const definition = await definitionIn(body, path);
      const twin = found.find(({ kind, name }) => kind === definition?.kind && name === definition.name);
      if (twin)
        throw new SourcemarkError(
          "invalid_request",
          `${twin.path} and ${path} both define the ${twin.kind} "${twin.name}". Remove one.`,
        );
      if (definition) found.push(definition);
    }
  }
  if (found.length === 0) {
    throw new SourcemarkError(
      "invalid_request",
      `No JSON or YAML file under ${folder} defines a function, workflow or collection. See docs/cli.md.`,
    );
  }
  return found.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
}

async function configFilesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((cause) => {
    throw new SourcemarkError(
      "file_unreadable",
      `${folder} is not a folder that can be read. Check the path.`,
      { cause },
    );
  });
  const paths = entries.map((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
    return entry.isDirectory() ? configFilesIn(path) : /\.(json|ya?ml)$/i.test(path) ? [path] : [];
  });
  return (await Promise.all(paths)).flat().sort();
}

async function definitionIn(body: Json, path: string): Promise<Definition | undefined> {
  if (!isObject(body)) return undefined;
  if ("mainNodeName" in body || ("nodes" in body && "name" in body))
    return { kind: "workflow", name: String(body.name), path, body };
  if ("collectionName" in body)
    return {
      kind: "collection",
      name: String(body.collectionName),
      path,
      body: await withFile(body, "items", path),
    };
  if ("functionName" in body)
    return {
      kind: "function",
      name: String(body.functionName),
      path,
      body: await withFile(body, "outputSchema", path),
    };
  if (
    "type" in body &&
    ["outputSchema", "config", "shapingSchema", "destinationType"].some((field) => field in body)
  ) {
    throw new SourcemarkError(
      "invalid_request",
      `${path} looks like a function, and has no functionName. Add one.`,
    );
  }
  return undefined;
}

/** A long field may be the path of a file beside the definition. */
async function withFile(body: JsonObject, field: string, path: string): Promise<JsonObject> {
  const value = body[field];
  return typeof value === "string"
    ? { ...body, [field]: await readConfig(resolve(dirname(path), value)) }
    : body;
}
