import { Evaluation } from "../../../core/expressions/evaluation.ts";
import { type Node, parse } from "../../../core/expressions/parse.ts";
import { childPointer, type Json } from "../../../core/json.ts";
import type { Copy } from "../carry-warnings.ts";

/** What one node gave. `from` is set on a scalar that it read from the input. */
interface Step {
  node: Node;
  result: Json;
  from?: string;
}

type Origins = Map<string, string | undefined>;

/** Each of these answers with what its last operand gave. */
const PASSING = new Set([
  "Subexpression",
  "IndexExpression",
  "Pipe",
  "OrExpression",
  "AndExpression",
  "Ternary",
  "LetExpression",
]);

/**
 * Which values of an expression's result are its input's own. They are followed through the evaluation,
 * never matched by value, so a computed 10 is not taken for a printed one.
 *
 * @example traceCopies("{ n: order.id, one: `1` }", { order: { id: 1 } }) // [{ from: "/order/id", to: "/n" }]
 */
export function traceCopies(expression: string, content: Json): Copy[] {
  const tracing = new Tracing(content);
  const result = tracing.visit(parse(expression), content);
  return [...tracing.copiesIn(result, "", tracing.steps[0]?.from)];
}

class Tracing extends Evaluation {
  /** The operands that the current node has evaluated so far. */
  steps: Step[] = [];
  /** For each object and array, of the input or made on the way: where its members come from. */
  readonly #origins = new WeakMap<object, Origins>();

  constructor(content: Json) {
    super(content);
    this.#index(content, "");
  }

  override visit(node: Node, value: Json): Json {
    const outer = this.steps;
    const operands: Step[] = [];
    this.steps = operands;
    const result = super.visit(node, value);
    this.steps = outer;
    if (isContainer(result) && !this.#origins.has(result))
      this.#origins.set(result, this.#membersOf(node, operands));
    outer.push({ node, result, from: this.#originOf(node, value, operands) });
    return result;
  }

  *copiesIn(value: Json, to: string, from: string | undefined): Generator<Copy> {
    if (isContainer(value)) {
      for (const [key, member] of Object.entries(value))
        yield* this.copiesIn(member, childPointer(to, key), this.#memberOrigin(value, key));
    } else if (from !== undefined) yield { from, to };
  }

  #index(value: Json, pointer: string): void {
    if (!isContainer(value)) return;
    const origins: Origins = new Map();
    for (const [key, member] of Object.entries(value)) {
      const from = childPointer(pointer, key);
      origins.set(key, from);
      this.#index(member, from);
    }
    this.#origins.set(value, origins);
  }

  #memberOrigin(container: Json, key: string | number): string | undefined {
    return isContainer(container) ? this.#origins.get(container)?.get(String(key)) : undefined;
  }

  #originOf(node: Node, value: Json, operands: Step[]): string | undefined {
    if (node.type === "Field") return Array.isArray(value) ? undefined : this.#memberOrigin(value, node.name);
    if (node.type === "Index" && Array.isArray(value))
      return this.#memberOrigin(value, node.value < 0 ? value.length + node.value : node.value);
    if (node.type === "Function" && node.name === "not_null")
      return operands.find(({ result }) => result !== null)?.from;
    const last = operands.at(-1);
    return PASSING.has(node.type) && last?.result !== null ? last?.from : undefined;
  }

  #membersOf(node: Node, operands: Step[]): Origins {
    const inOrder = (origins: (string | undefined)[]) =>
      new Map(origins.map((from, at) => [String(at), from]));
    switch (node.type) {
      case "MultiSelectHash":
        return new Map(node.children.map(({ name }, at) => [name, operands[at]?.from]));
      case "MultiSelectList":
        return inOrder(operands.map(({ from }) => from));
      case "Projection":
      case "ValueProjection":
      case "FilterProjection": {
        const elements = operands.filter((step) => step.node === node.right);
        const base = operands[0]?.result ?? null;
        const isWhole = node.type === "Projection" && node.right.type === "Identity";
        return inOrder(
          elements.flatMap(({ result, from }, at) =>
            result === null ? [] : [isWhole ? this.#memberOrigin(base, at) : from],
          ),
        );
      }
      case "Flatten":
        return inOrder(this.#flattened(operands[0]?.result ?? null));
      case "Function":
        return new Map(
          node.name === "merge" ? operands.flatMap(({ result }) => this.#entriesOf(result)) : [],
        );
      default:
        return new Map();
    }
  }

  #flattened(list: Json): (string | undefined)[] {
    if (!Array.isArray(list)) return [];
    return list.flatMap((element, at) =>
      Array.isArray(element)
        ? this.#entriesOf(element).map(([, from]) => from)
        : [this.#memberOrigin(list, at)],
    );
  }

  #entriesOf(container: Json): [string, string | undefined][] {
    return Object.keys(container ?? {}).map((key) => [key, this.#memberOrigin(container, key)]);
  }
}

function isContainer(value: Json): value is Extract<Json, object> {
  return typeof value === "object" && value !== null;
}
