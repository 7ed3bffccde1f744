import { join } from "node:path";
import { API, type Checker, type Signature, SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { objectOf, type Schema, type Surface } from "../compare/schema.ts";
import { manifestOf } from "./checkout.ts";

/** Each export of the package as the compiler sees it: types, classes with their members, and functions. */
export function describeTypes(root: string): Surface {
  const { name, exports } = manifestOf(root);
  const compiler = new API({ cwd: root });
  try {
    const config = join(root, "tsconfig.package.json");
    const { checker } = compiler.createSnapshot({ openProjects: [config] }).getConfiguredProject(config);
    const describer = new TypeDescriber(checker);
    const parts: Surface["parts"] = {};
    for (const [path, { types }] of Object.entries<{ types?: string }>(exports)) {
      if (!types) continue;
      const source = types.replace(/^\.\/dist\/types\/(.*)\.d\.ts$/, "$1.ts");
      const module = checker.getSymbolOfSourceFile(join(root, source));
      if (!module) throw new Error(`package.json names ${types}, which tsconfig.package.json does not emit.`);
      for (const exported of checker.getExportsOfModule(module)) {
        const symbol = exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
        const isValue = symbol.flags & SymbolFlags.Value;
        const type = isValue ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
        parts[`${exported.name} from ${name}${path.slice(1)}`] = describer.describe(type);
      }
    }
    return { parts, definitions: describer.definitions };
  } finally {
    compiler.close();
  }
}

const isForeign = (symbol) => symbol.declarations.some(({ path }) => path.includes("/node_modules/"));

class TypeDescriber {
  readonly definitions: Record<string, Schema> = {};
  readonly #names = new Map<number, string>();

  constructor(readonly checker: Checker) {}

  describe(type: Type): Schema {
    if (type.isErrorType()) throw new Error("An exported type does not compile. Run `npm run typecheck`.");
    if (type.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.TypeParameter)) return {};
    if (type.isLiteralType()) return { const: type.value };
    if (!(type.flags & TypeFlags.StructuredType)) return { type: this.checker.typeToString(type) };
    // Types such as JSON contain themselves, so each is described once and referred to.
    if (!this.#names.has(type.id)) {
      const name = String(this.#names.size);
      this.#names.set(type.id, name);
      this.definitions[name] = this.#structureOf(type);
    }
    return { $ref: this.#names.get(type.id) };
  }

  #structureOf(type: Type): Schema {
    const { checker } = this;
    const anyOf = (types: readonly Type[]) => ({ anyOf: types.map((each) => this.describe(each)) });
    if (type.isUnionType()) return anyOf(type.getTypes());
    const typeArguments = type.isTypeReference() ? checker.getTypeArguments(type) : [];
    if (checker.isArrayType(type) || checker.isTupleType(type))
      return { type: "array", items: anyOf(typeArguments) };
    const symbol = type.getSymbol();
    const isNamed = symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface);
    // Of a Promise or a generator only what it yields is ours, and of a CDK type nothing.
    if (isNamed && isForeign(symbol)) return { type: symbol.name, items: anyOf(typeArguments.slice(0, 1)) };
    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
    if (signatures.length > 0) return { anyOf: signatures.map((each) => this.#functionOf(each)) };
    const members = type
      .getProperties()
      .filter((member) => !member.name.includes("#") && !(isNamed && isForeign(member)))
      .map((member) => ({
        name: member.name,
        schema: this.describe(checker.getTypeOfSymbol(member)),
        isRequired: !(member.flags & SymbolFlags.Optional),
      }));
    const others = type.getStringIndexType();
    return { ...objectOf(members), additionalProperties: others && this.describe(others) };
  }

  #functionOf(signature: Signature): Schema {
    const { checker } = this;
    const parameters = signature.getParameters().map((parameter, index) => ({
      name: `argument ${index + 1}`,
      schema: this.describe(checker.getTypeOfSymbol(parameter)),
      isRequired: !checker.isOptionalParameter(parameter.valueDeclaration.resolve()),
    }));
    const gives = this.describe(checker.getReturnTypeOfSignature(signature));
    return { type: "function", takes: objectOf(parameters), gives };
  }
}
