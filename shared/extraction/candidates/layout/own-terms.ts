import type { Field } from "../../../core/field.ts";
import type { Findings } from "../../findings/findings.ts";
import { heightOf } from "../../findings/phrase.ts";
import { conceptOf } from "../../vocabulary/concept.ts";
import { OWN_NUMBER, type Title } from "../../vocabulary/names.ts";
import { meaningOf } from "../../vocabulary/senses.ts";
import { tokensOf } from "../../vocabulary/tokens.ts";

/** By term, how surely its label gives the field's value. */
type Weights = Partial<Record<string, number>>;

const OWN_DATES: Partial<Record<Title, Weights>> = {
  order: { orderDate: 0.9 },
  delivery: { deliveryDate: 0.7, shipDate: 0.7 },
  transport: { shipDate: 0.7 },
  payment: { paymentDate: 0.9 },
};

/** The words of the largest print at the top. */
function titleWords({ rows }: Findings): string[] {
  const pieces = rows.slice(0, 5).flatMap((row) => row.pieces);
  const tallest = Math.max(...pieces.map(heightOf));
  return pieces
    .filter((piece) => heightOf(piece) > 0.8 * tallest && !/[:：]./.test(piece.text))
    .flatMap(({ text }) => meaningOf(text).tokens);
}

/**
 * The other labels for a document's own number or date. A plain `number` is the "Delivery note no." of a
 * delivery note, and `certificateDate` is the plain "Date" of a certificate.
 */
export function ownTermsOf(field: Field, findings: Findings): Weights | undefined {
  const id = conceptOf(field)?.id;
  if (id === "documentNumber" || id === "receiptNumber" || id === "documentDate") {
    const kind = findings.kind();
    return kind && (id === "documentDate" ? OWN_DATES[kind] : { [OWN_NUMBER[kind]]: 0.98 });
  }
  const [subject = "", head, more] = id ? [] : tokensOf(field.name);
  if (more || (head !== "no" && head !== "date") || !titleWords(findings).includes(subject)) return undefined;
  return head === "no" ? { documentNumber: 0.6 } : { documentDate: 0.6 };
}
