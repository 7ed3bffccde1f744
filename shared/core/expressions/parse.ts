import { compile, getRegisteredFunctions, TreeInterpreter } from "@jmespath-community/jmespath";
import { recentCache } from "../recent-cache.ts";

export type Node = ReturnType<typeof compile>;

const MOST_CHARACTERS = 100_000;
const MOST_DEPTH = 500;
const QUOTED = /"(?:\\.|[^"\\])*"?|`(?:\\.|[^`\\])*`?|'(?:\\.|[^'\\])*'?/gs;
const FUNCTIONS = new Set(getRegisteredFunctions());
const parsed = recentCache<Node>(200);

/** Throws for bad syntax, and for the mistakes that the library would only notice with data. */
export function parse(expression: string): Node {
  if (expression.length > MOST_CHARACTERS) throw new Error(`it has more than ${MOST_CHARACTERS} characters`);
  return parsed(expression, () => {
    const tree = compile(expression.replace(QUOTED, keepBackslashes), { enable_legacy_literals: true });
    check(tree, new Set(), 0);
    return tree;
  });
}

/** The specification keeps both backslashes of `'\\'`; the library keeps one. */
function keepBackslashes(quoted: string): string {
  return quoted.startsWith("'") ? quoted.replaceAll("\\\\", "\\\\\\\\") : quoted;
}

function check(node: Node, variables: Set<string>, depth: number): void {
  if (depth > MOST_DEPTH) throw new Error("it is nested too deeply");
  if (node.type === "Literal") return;
  if (node.type === "Function") checkCall(node.name, node.children.length);
  if (node.type === "Slice" && node.step === 0) throw new Error("a slice's step cannot be 0");
  if (node.type === "Binding") throw new Error("write == to compare");
  if (node.type === "Variable" && !variables.has(node.name)) throw new Error(`$${node.name} is not defined`);
  if (node.type === "LetExpression") {
    for (const { reference } of node.bindings) check(reference, variables, depth + 1);
    const defined = node.bindings.map(({ variable }) => variable);
    check(node.expression, new Set([...variables, ...defined]), depth + 1);
    return;
  }
  if (node.type === "ExpressionReference") {
    throw new Error("& only goes before a function's argument; write && for and");
  }
  for (const child of Object.values(node).flat()) {
    if (typeof child !== "object" || child === null) continue;
    const isArgument = child.type === "ExpressionReference" && node.type === "Function";
    check(isArgument ? child.child : child, variables, depth + 1);
  }
}

function checkCall(name: string, given: number): void {
  if (!FUNCTIONS.has(name)) throw new Error(`there is no function ${name}()`);
  const signature = TreeInterpreter.runtime._functionTable[name]?._signature ?? [];
  const least = signature.filter(({ optional }) => !optional).length;
  if (given < least || (given > signature.length && !signature.at(-1)?.variadic)) {
    throw new Error(`${name}() does not take ${given} argument${given === 1 ? "" : "s"}`);
  }
}
