import type { Warning } from "../../core/errors.ts";
import type { Field } from "../../core/field.ts";
import type { Embedder } from "../../core/ports/embedder.ts";
import type { Model } from "../../core/ports/model.ts";
import type { ChoiceContext } from "../field-values/choice.ts";
import { type Choices, membersOf } from "../field-values/choice.ts";
import { type Findings, findingsOf } from "../findings/findings.ts";
import type { PageLine } from "../findings/pieces.ts";
import { WEIGHTS, type Weights } from "../trained/weights.ts";
import { conceptOf } from "../vocabulary/concept.ts";
import { labelAffinity } from "../vocabulary/label-affinity.ts";
import { assemble } from "./assemble.ts";
import { createSynonymFinder } from "./by-meaning.ts";
import { choose } from "./choose.ts";
import { choicesInData } from "./from-data.ts";

/** How many fields the first of some items answers. */
function breadthOf(list: Field, items: ReturnType<Choices>): number {
  const [first] = Array.isArray(items) ? items : [];
  return first && list.items ? membersOf(list.items).filter((field) => first(field)).length : 0;
}

/** What a data file says under a fitting key comes before what was read from its layout. */
function preferring(data: Choices, layout: Choices): Choices {
  return (field) => {
    const stated = data(field);
    if (!Array.isArray(stated)) return stated ?? layout(field);
    return breadthOf(field, stated) >= breadthOf(field, layout(field)) ? stated : layout(field);
  };
}

/** The cells of tables, and the values of JSON and XML, are read whole however long their lines. */
function cutLineWarnings({ rows, document }: Findings): Warning[] {
  const isInTable = ({ line, page }: PageLine) =>
    page.tables.some(({ box }) => line.box[1] >= box[1] && line.box[1] < box[3]);
  const cut =
    document.data && /^(json|xml)$/.test(document.type)
      ? undefined
      : rows.find((row) => row.isCut && !isInTable(row));
  if (!cut) return [];
  const message = `A line on page ${cut.page.number} has over 4,000 characters, 80 columns or a word of over 300 characters, and builtin read only part of it. Break the line up, or set SOURCEMARK_MODEL to a language model.`;
  return [{ code: "line_too_long", message }];
}

/**
 * The extractor that needs no language model. `find/` collects the labels, blocks and tables of a
 * document; `choose/` pairs them with the schema's fields, and leaves out what it is unsure of.
 *
 * @example const { content, sources } = await createBuiltinModel(embedder).propose({ document, schema })
 */
export function createBuiltinModel(embedder: Embedder, { ranker }: Weights = WEIGHTS): Model {
  const findSynonyms = createSynonymFinder(embedder);
  return {
    name: "builtin",
    async propose({ document, schema: { root } }) {
      const context: ChoiceContext = {
        ranker,
        findings: findingsOf(document),
        affinity: labelAffinity,
        warnings: [],
      };
      const stated =
        /^(json|xml)$/.test(document.type) && document.data
          ? choicesInData(root, document.data, context)
          : undefined;
      let selection = choose(root, context);

      // Loading the embedding model takes a second, so it is asked only about fields that the vocabulary does not know.
      const unknown = selection.open.filter((field) => !conceptOf(field) && !stated?.(field));
      const synonyms = unknown.length > 0 ? await findSynonyms(unknown, selection.unusedLabels()) : undefined;
      if (synonyms?.size) {
        const affinity = (field: Field, label: string) =>
          Math.max(labelAffinity(field, label), synonyms.get(field)?.get(label) ?? 0);
        selection = choose(root, { ...context, affinity, hasSynonym: (field) => synonyms.has(field) });
      }
      const choices = stated ? preferring(stated, selection.choices) : selection.choices;
      return {
        ...assemble(root, choices),
        warnings: [...context.warnings, ...cutLineWarnings(context.findings)],
      };
    },
  };
}
