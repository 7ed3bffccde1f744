import { TreeInterpreter } from "@jmespath-community/jmespath";
import { isObject, type Json } from "../json.ts";
import { Budget, STEP } from "./budget.ts";
import { CORRECTED_FUNCTIONS, compare, isEqual, payFor } from "./functions.ts";
import type { Node } from "./parse.ts";

type NodeOf<Type extends Node["type"]> = Node & { type: Type };

/** The library exports an instance, not its class, and keeps these members of its runtime private. */
const Library = TreeInterpreter.constructor as new () => {
  visit(node: Node, value: Json): Json;
  runtime: {
    _functionTable: Record<string, { _signature: unknown }>;
    getTypeName(value: Json): unknown;
    validateArgs(name: string, args: Json[], signature: unknown): void;
    callFunction(name: string, args: Json[]): Json;
  };
};

const ORDERS: Record<string, (order: number) => boolean> = {
  LT: (order) => order < 0,
  LTE: (order) => order <= 0,
  GT: (order) => order > 0,
  GTE: (order) => order >= 0,
};

/** One run of the library's interpreter, which charges each step to a budget and works around the library's bugs. */
export class Evaluation extends Library {
  readonly #budget = new Budget();
  readonly #references = new WeakSet<object>();
  readonly #root: Json;
  #variables = new Map<string, Json>();

  constructor(root: Json) {
    super();
    this.#root = root;
    // The library takes any object with a key `expref` for an expression, even one from the data.
    const typeOf = this.runtime.getTypeName.bind(this.runtime);
    this.runtime.getTypeName = (value) =>
      typeOf(isObject(value) && !this.#references.has(value) ? {} : value);
  }

  run(tree: Node, keepGaps: boolean): Json {
    const result = keepGaps ? this.#visitKeepingGaps(tree, this.#root) : this.visit(tree, this.#root);
    this.#budget.requireSmall(result);
    return result;
  }

  override visit(node: Node, value: Json): Json {
    this.#budget.spend(STEP);
    const result = this.#resultOf(node, value);
    if (typeof result === "number" && !Number.isFinite(result)) throw new Error("a number is out of range");
    return result;
  }

  #resultOf(node: Node, value: Json): Json {
    switch (node.type) {
      case "Field":
        return isObject(value) && Object.hasOwn(value, node.name) ? (value[node.name] ?? null) : null;
      case "MultiSelectHash":
        return Object.fromEntries(node.children.map((pair) => [pair.name, this.visit(pair.value, value)]));
      case "Root":
        return this.#root;
      case "Variable":
        return this.#variables.get(node.name) ?? null;
      case "LetExpression":
        return this.#let(node, value);
      case "Comparator":
        return this.#compare(node, value);
      case "Function":
        return this.#call(node, value);
      case "Arithmetic":
        return super.visit(
          { ...node, left: this.#operand(node.left, value), right: this.#operand(node.right, value) },
          value,
        );
      case "Unary":
        return super.visit({ ...node, operand: this.#operand(node.operand, value) }, value);
      case "Flatten":
        return this.#flatten(this.visit(node.child, value));
      case "Slice":
        if (typeof value === "string") this.#budget.spend(value.length * STEP);
        return super.visit(node, value);
      case "NotExpression":
        return !this.#isTrue(this.visit(node.child, value));
      case "Ternary":
        return this.visit(
          this.#isTrue(this.visit(node.condition, value)) ? node.trueExpr : node.falseExpr,
          value,
        );
      case "OrExpression":
      case "AndExpression": {
        const left = this.visit(node.left, value);
        return this.#isTrue(left) === (node.type === "OrExpression") ? left : this.visit(node.right, value);
      }
      case "FilterProjection":
        return (
          this.#elementsOf(node, this.visit(node.left, value))
            ?.map((element) => this.visit(node.right, element))
            .filter((result) => result !== null) ?? null
        );
      default:
        return super.visit(node, value);
    }
  }

  /** Checked here because the library's error names neither the wrong operand nor its value. */
  #operand(node: Node, value: Json): Node {
    const result = this.visit(node, value);
    if (typeof result === "number") return { type: "Literal", value: result };
    const last = node.type === "Subexpression" ? node.right : node;
    const name = last.type === "Field" ? last.name : "an operand";
    const fault =
      result === null
        ? "is missing; give it a default with || `0`"
        : "is not a number; to_number() reads one from text";
    throw new Error(`arithmetic needs numbers, and ${name} ${fault}`);
  }

  #isTrue(value: Json): boolean {
    if (!isObject(value)) return Array.isArray(value) ? value.length > 0 : Boolean(value) || value === 0;
    const { length } = Object.keys(value);
    this.#budget.spend(length * STEP);
    return length > 0;
  }

  #let({ bindings, expression }: NodeOf<"LetExpression">, value: Json): Json {
    const outer = this.#variables;
    this.#budget.spend(outer.size * STEP);
    const bound = bindings.map(
      ({ variable, reference }) => [variable, this.visit(reference, value)] as const,
    );
    this.#variables = new Map([...outer, ...bound]);
    const result = this.visit(expression, value);
    this.#variables = outer;
    return result;
  }

  /** Strings have an order too, as in the Python and JavaScript originals, so that ISO dates compare. */
  #compare(node: NodeOf<"Comparator">, value: Json): Json {
    const [left, right] = [this.visit(node.left, value), this.visit(node.right, value)];
    if (left !== null && right !== null && typeof left === typeof right) {
      this.#budget.spendOn(left);
      this.#budget.spendOn(right);
    }
    const holds = ORDERS[node.name];
    if (!holds) return isEqual(left, right) === (node.name === "EQ");
    const isOrdered = typeof left === typeof right && (typeof left === "number" || typeof left === "string");
    return isOrdered ? holds(compare(left, right)) : null;
  }

  #call({ name, children }: NodeOf<"Function">, value: Json): Json {
    const reference = children.find((child): child is NodeOf<"ExpressionReference"> => {
      return child.type === "ExpressionReference";
    });
    if (reference && name !== "map" && !name.endsWith("_by"))
      throw new Error(`${name}() takes no & argument`);
    const args = children.map((child) => {
      const result = this.visit(child, value);
      if (child === reference && isObject(result)) this.#references.add(result);
      return result;
    });
    this.runtime.validateArgs(name, args, this.runtime._functionTable[name]?._signature);
    payFor(name, args, this.#budget);
    const keyOf = (element: Json) => (reference ? this.visit(reference.child, element) : null);
    const corrected = CORRECTED_FUNCTIONS.get(name);
    return corrected
      ? corrected({ args, keyOf, budget: this.#budget })
      : this.runtime.callFunction(name, args);
  }

  #flatten(list: Json): Json {
    if (!Array.isArray(list)) return null;
    for (const element of list)
      this.#budget.spend(STEP * (1 + (Array.isArray(element) ? element.length : 0)));
    return list.flat();
  }

  #elementsOf(node: Node, base: Json): Json[] | undefined {
    if (node.type === "ValueProjection") return isObject(base) ? Object.values(base) : undefined;
    if (!Array.isArray(base)) return undefined;
    if (node.type !== "FilterProjection") return base;
    return base.filter((element) => this.#isTrue(this.visit(node.condition, element)));
  }

  /** Keeps a `null` for each element without a value. Filter conditions, arguments and flattened lists drop theirs. */
  #visitKeepingGaps(node: Node, value: Json): Json {
    this.#budget.spend(STEP);
    switch (node.type) {
      case "Projection":
      case "ValueProjection":
      case "FilterProjection": {
        const elements = this.#elementsOf(node, this.#visitKeepingGaps(node.left, value));
        return (
          elements?.map((element) => this.#visitKeepingGaps(node.right, element)) ?? this.visit(node, value)
        );
      }
      case "Pipe":
      case "Subexpression": {
        const takesList = node.right.type === "Function";
        const left = takesList ? this.visit(node.left, value) : this.#visitKeepingGaps(node.left, value);
        return left === null && node.type !== "Pipe" ? null : this.#visitKeepingGaps(node.right, left);
      }
      case "OrExpression":
        return this.#visitKeepingGaps(
          this.#isTrue(this.visit(node.left, value)) ? node.left : node.right,
          value,
        );
      default:
        return this.visit(node, value);
    }
  }
}
