import type { Field } from "../../core/field.ts";
import { memoByObject } from "../../core/memo.ts";
import { squeezed, tokensOf } from "../vocabulary/tokens.ts";

/** What a field's wording says of its place on the page, beyond its name. */
export interface FieldHints {
  /** Its words in quotes, in brackets or in another script, squeezed: likely a printed heading. */
  quoted: string[];
  /** Values that it allows or gives as examples. */
  examples: string[];
  year?: string;
  /** Where columns are headed by years, 0 for the latest and 1 for the one before. */
  yearsBack?: number;
  /** It is worked out, or may well be absent, so that a column without its name is not its own. */
  isUnprinted: boolean;
}

const EXAMPLES = /(?:\be\.g\.|\bsuch as|\bfor example|\bone of|\blike)[,:]? ([^);]+)/gi;
const QUOTED = /["“«„]([^"”»“]+)["”»“]|(?<!\p{L})['‘]([^'’]+)['’]|\(([^()]+)\)/gu;
const OTHER_SCRIPT =
  /[^\P{L}\p{Script=Latin}](?:[^\P{L}\p{Script=Latin}]|[ "'״](?=[^\P{L}\p{Script=Latin}]))+/gu;

export const wordingOf = ({ title, description }: Field): string =>
  `${title ?? ""} ${description ?? ""}`.trim().slice(0, 600);

export const hintsOf = memoByObject((field: Field): FieldHints => {
  const wording = wordingOf(field);
  const listed = [...wording.matchAll(EXAMPLES)].flatMap(([, list = ""]) =>
    (list.match(OTHER_SCRIPT) ?? list.split(/, | \/ | or |\. /)).map((one) =>
      one.replace(/^['"“\s]+|['"”.\s]+$/g, ""),
    ),
  );
  const rest = wording.replace(EXAMPLES, "");
  const quoted = [...rest.matchAll(QUOTED)].map((match) => match[1] ?? match[2] ?? match[3] ?? "");
  const words = `${tokensOf(field.name).join(" ")} ; ${rest.toLowerCase()}`;
  const period =
    /\b(?:(current|this|latest|recent|reporting)|prior|previous|last|preceding|comparative|earlier)\b/.exec(
      words,
    );
  return {
    quoted: [...quoted, ...(rest.match(OTHER_SCRIPT) ?? [])].map(squeezed).filter((text) => text.length > 1),
    examples: [...(field.enum ?? []), ...(field.examples ?? []), ...listed].flatMap((one) =>
      one && typeof one !== "object" ? String(one) : [],
    ),
    year: /\b(?:19|20)\d\d\b/.exec(words)?.[0],
    yearsBack: period ? (period[1] ? 0 : 1) : undefined,
    isUnprinted:
      /\b(?:comput|calculat|deriv|multipl|divid)(?:ed|ied)\b|\b(?:only )?if (?:any|printed|shown|present|the)\b/i.test(
        wording,
      ),
  };
});
