import { posix } from "node:path";

/** The folders of `shared/`. Each may import only from those before it. */
const LAYERS = ["core", "reading", "extraction", "store", "engine", "app", "adapters", "client"];

/** Static, dynamic, bare and type imports, and re-exports. */
const SPECIFIER = /(?:\bfrom|^import|\bimport\(|^declare module)\s*"([^"\s]+)"/gm;
const AWS_PACKAGE = /^(@aws-sdk\/|aws-cdk-lib)/;

interface Import {
  from: string;
  /** A path from the project's root, or a package's name. */
  to: string;
  isPackage: boolean;
}

/**
 * Every way in which the files of `shared/` break the layers, as a sentence each.
 * `sources` has their text by path from the project's root.
 */
export function layerProblems(sources: Map<string, string>): string[] {
  const imports = [...sources].flatMap(([path, text]) => importsIn(path, text));
  return [
    ...[...sources.keys()]
      .filter((path) => rankOf(path) < 0)
      .map((path) => `${path} is in no layer. Move it to one of ${LAYERS.join(", ")}.`),
    ...imports.flatMap(directionProblem),
    ...circleProblems(imports),
  ];
}

function importsIn(from: string, text: string): Import[] {
  return [...text.matchAll(SPECIFIER)].map(([, specifier = ""]) => {
    const isPackage = !specifier.startsWith(".");
    return { from, isPackage, to: isPackage ? specifier : posix.join(posix.dirname(from), specifier) };
  });
}

function rankOf(path: string): number {
  return LAYERS.findIndex((layer) => path.startsWith(`shared/${layer}/`));
}

function directionProblem({ from, to, isPackage }: Import): string[] {
  if (isPackage)
    return AWS_PACKAGE.test(to) && !from.startsWith("shared/adapters/")
      ? [`${from} imports ${to}. Only shared/adapters/ talks to AWS: go through a port.`]
      : [];
  if (!to.startsWith("shared/"))
    return [`${from} imports ${to}. Imports point toward shared/, never out of it.`];
  return rankOf(to) > rankOf(from) ? [`${from} imports ${to}, which is in a later layer.`] : [];
}

/** The folder of its layer that a file is in. A file directly in the layer counts as a folder of its own. */
const folderOf = (path: string) => path.split("/").slice(0, 3).join("/");

function circleProblems(imports: Import[]): string[] {
  const leaving = new Map<string, Map<string, Import>>();
  for (const each of imports) {
    const [from, to] = [folderOf(each.from), folderOf(each.to)];
    if (each.isPackage || from === to || rankOf(each.from) !== rankOf(each.to)) continue;
    leaving.set(from, (leaving.get(from) ?? new Map()).set(to, each));
  }
  const problems: string[] = [];
  const finished = new Set<string>();
  const visit = (folder: string, trail: Import[]): void => {
    const start = trail.findIndex(({ from }) => folderOf(from) === folder);
    if (start >= 0) {
      const steps = trail.slice(start).map(({ from, to }) => `\n  ${from} imports ${to}`);
      problems.push(`These folders import one another in a circle:${steps.join("")}`);
    } else if (!finished.has(folder)) {
      for (const [next, each] of leaving.get(folder) ?? []) visit(next, [...trail, each]);
      finished.add(folder);
    }
  };
  for (const folder of leaving.keys()) visit(folder, []);
  return problems;
}
