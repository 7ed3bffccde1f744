import { type ErrorDetail, messageOf, refuseIfAny } from "../../core/errors.ts";
import { childPointer, isObject, type Json, type JsonObject, setOwn, valueAt } from "../../core/json.ts";
import { compilePattern } from "../../core/patterns.ts";
import { expandShorthand, isFlatMap, translateKeywords } from "./dialects.ts";
import { keywordProblems } from "./keywords.ts";
import { referenceResolver, type Target } from "./references.ts";

/** All three hold after references are replaced by what they name. */
const MAX_SUBSCHEMAS = 2_000;
const MAX_CHARACTERS = 2_000_000;
const MAX_NESTING = 64;
const MAX_PATTERNS = 200;
/** Finding a fault can be costly, and these are enough to go on with. */
const MAX_PROBLEMS = 10;

const IN_PLACE = ["allOf", "anyOf", "oneOf", "not", "if", "then", "else", "dependentSchemas", "dependencies"];
const MAPS = ["properties", "patternProperties", "dependentSchemas", "dependencies"];
const SUBSCHEMAS = new Set([
  ...IN_PLACE,
  ...MAPS,
  ...["items", "prefixItems", "additionalItems", "contains", "unevaluatedItems"],
  ...["additionalProperties", "propertyNames", "unevaluatedProperties"],
]);
/** Spent once references are resolved. Without `$id`, no user's schema can shadow another's. */
const SPENT = /^(\$.*|id|definitions|components)$/;
const ANNOTATION = /^(title|description|default|examples?|nullable|errorMessage|required|x-.*)$/;

interface Place {
  /** In the schema as the user wrote it. */
  pointer: string;
  /** The schemas that enclose this one, with the depth in the data at which each applies. */
  enclosing: Map<Json, number>;
  depth: number;
  inFlatMap?: boolean;
}

/**
 * Rewrites a schema of any accepted dialect as JSON Schema 2020-12. References are replaced by what
 * they name, except recursive ones, which point into `$defs`. Throws `invalid_schema`.
 */
export function standardise(root: JsonObject): JsonObject {
  return new Standardiser(root).run();
}

class Standardiser {
  private readonly problems = new Map<string, ErrorDetail>();
  private readonly recursive = new Map<Json, Target & { name: string }>();
  private readonly resolve: ReturnType<typeof referenceResolver>;
  private readonly patterns = new Set<string>();
  private subschemas = 0;
  private characters = 0;

  constructor(private readonly root: JsonObject) {
    this.resolve = referenceResolver(root);
  }

  run(): JsonObject {
    const convertAlone = ({ node, pointer }: Target) =>
      this.convert(node, { pointer, enclosing: new Map(), depth: 0 });
    const standard = convertAlone({ node: this.root, pointer: "" });
    const $defs: JsonObject = {};
    for (const target of this.recursive.values()) $defs[target.name] = convertAlone(target);
    refuseIfAny([...this.problems.values()], "invalid_schema");
    return { ...(isObject(standard) ? standard : {}), ...(this.recursive.size > 0 && { $defs }) };
  }

  private report(pointer: string, message: string): true {
    this.problems.set(pointer, { pointer, message });
    if (this.problems.size >= MAX_PROBLEMS) refuseIfAny([...this.problems.values()], "invalid_schema");
    return true;
  }

  private convert(written: Json, place: Place): Json {
    this.checkLimits(place);
    const node = place.inFlatMap ? expandShorthand(written) : written;
    if (typeof node === "boolean") return node;
    const inside = { ...place, enclosing: new Map(place.enclosing).set(node, place.depth) };
    if (place.inFlatMap && Array.isArray(node) && node.length === 1)
      return { type: "array", items: this.convert(node[0] ?? null, below(inside, 0, 1)) };
    if (!isObject(node))
      return this.report(place.pointer, 'Write a schema here, such as { "type": "string" }.');

    const isRoot = node === this.root;
    if ((isRoot || place.inFlatMap) && isFlatMap(node, isRoot)) {
      const properties = this.convertMap(node, { ...inside, depth: place.depth + 1, inFlatMap: true });
      return withProtoChecked(withRequired({ type: "object", properties }, node));
    }
    const reference = node.$ref ?? node.$dynamicRef;
    const own = this.convertKeywords(node, inside);
    const standard = reference === undefined ? own : combine(own, this.follow(reference, inside));
    translateKeywords(standard);
    withRequired(standard, node.properties);
    for (const { pointer, message } of keywordProblems(standard))
      this.report(place.pointer + pointer, message);
    this.checkPatterns(own, place.pointer);
    return withProtoChecked(standard);
  }

  private convertKeywords(node: JsonObject, place: Place): JsonObject {
    const standard: JsonObject = {};
    for (const [keyword, value] of Object.entries(node)) {
      if (SPENT.test(keyword) || keyword === "__proto__") continue;
      const inner = below(place, keyword, IN_PLACE.includes(keyword) ? 0 : 1);
      if (!SUBSCHEMAS.has(keyword)) {
        this.characters += keyword.length + JSON.stringify(value).length;
        standard[keyword] = value;
      } else if (MAPS.includes(keyword)) {
        standard[keyword] = isObject(value)
          ? this.convertMap(value, inner, keyword === "dependencies")
          : value;
      } else if (Array.isArray(value)) {
        standard[keyword] = value.map((entry, index) => this.convert(entry, below(inner, index, 0)));
      } else standard[keyword] = this.convert(value, inner);
    }
    return standard;
  }

  private convertMap(map: JsonObject, place: Place, allowsNames = false): JsonObject {
    const converted: JsonObject = {};
    for (const [name, value] of Object.entries(map)) {
      const isNames = allowsNames && Array.isArray(value);
      this.characters += name.length + (isNames ? JSON.stringify(value).length : 0);
      const before = this.subschemas;
      setOwn(converted, name, isNames ? value : this.convert(value, below(place, name, 0)));
      // `withProtoChecked` writes this one out twice.
      if (name === "__proto__") this.subschemas += this.subschemas - before;
    }
    return converted;
  }

  private follow(reference: Json, place: Place): Json {
    const at = `${place.pointer}/$ref`;
    const target = typeof reference === "string" ? this.resolve(reference) : undefined;
    if (!target)
      return this.report(
        at,
        String(reference).startsWith("#")
          ? `Nothing in the schema is at ${reference}. Define it, or correct the reference.`
          : 'Only references within the schema are followed. Copy the definition into "$defs".',
      );
    const enclosingDepth = place.enclosing.get(target.node);
    if (enclosingDepth === undefined)
      return this.convert(target.node, { ...place, pointer: target.pointer, inFlatMap: false });
    if (enclosingDepth === place.depth)
      return this.report(at, "This reference leads back to itself. Put it inside a property or an item.");
    const name = this.recursive.get(target.node)?.name ?? `node${this.recursive.size + 1}`;
    this.recursive.set(target.node, { ...target, name });
    return { $ref: `#/$defs/${name}` };
  }

  private checkPatterns({ pattern, patternProperties }: JsonObject, pointer: string): void {
    const sources = Object.keys(isObject(patternProperties) ? patternProperties : {}).map(
      (source): [string, string] => [childPointer(`${pointer}/patternProperties`, source), source],
    );
    if (typeof pattern === "string") sources.push([`${pointer}/pattern`, pattern]);
    for (const [at, source] of sources) {
      if (this.patterns.add(source).size > MAX_PATTERNS || this.characters > MAX_CHARACTERS)
        refuseIfAny(
          [{ pointer: at, message: `Use at most ${MAX_PATTERNS} patterns, and keep them short.` }],
          "invalid_schema",
        );
      try {
        this.characters += compilePattern(source).programSize() * 10;
      } catch (error) {
        this.report(at, messageOf(error));
      }
    }
  }

  private checkLimits({ pointer, enclosing }: Place): void {
    const refuse = (message: string) => refuseIfAny([{ pointer, message }], "invalid_schema");
    if (++this.subschemas > MAX_SUBSCHEMAS || this.characters > MAX_CHARACTERS)
      refuse(
        `The schema is too large with its references written out. Keep it under ${MAX_SUBSCHEMAS} fields.`,
      );
    if (enclosing.size > MAX_NESTING) refuse(`Nest the schema no more than ${MAX_NESTING} levels deep.`);
  }
}

function below(place: Place, key: string | number, levels: number): Place {
  return { ...place, pointer: childPointer(place.pointer, key), depth: place.depth + levels };
}

/** A reference's neighbours override its annotations, and add to its constraints. */
function combine(own: JsonObject, target: Json): JsonObject {
  const onlyAnnotates = Object.keys(own).every((key) => ANNOTATION.test(key)) && !Array.isArray(own.required);
  if (!isObject(target) || !onlyAnnotates) return { ...own, allOf: [target, ...[own.allOf ?? []].flat()] };
  const { required: _flag, ...annotations } = own;
  return { ...target, ...annotations };
}

/** Ajv passes over a property named `__proto__`, but not over a pattern that matches it. */
function withProtoChecked(standard: JsonObject): JsonObject {
  const field = valueAt(standard, "/properties/__proto__");
  if (field === undefined) return standard;
  const patterns = isObject(standard.patternProperties) ? standard.patternProperties : {};
  return { ...standard, patternProperties: { ...patterns, "^__proto__$": field } };
}

/** `"required": true` on a field, as flat maps have it, belongs in its object's list. */
function withRequired(standard: JsonObject, fields: Json | undefined): JsonObject {
  const names = Object.entries(isObject(fields) ? fields : {})
    .filter(([, field]) => isObject(field) && field.required === true)
    .map(([name]) => name);
  if (names.length > 0) standard.required = [...new Set([...[standard.required ?? []].flat(), ...names])];
  return standard;
}
