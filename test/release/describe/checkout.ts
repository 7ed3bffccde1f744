import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

/** Everything in this folder describes the checkout at a given root, so that a release is described by its own code. */

export const THIS_CHECKOUT = resolve(import.meta.dirname, "../../..");

export const importFrom = (root: string, path: string) => import(pathToFileURL(join(root, path)).href);

export const manifestOf = (root: string) => JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
