import { isPackUnit, isUnit } from "../vocabulary/units.ts";
import { after, before, hasLetters, join, type Phrase, slice } from "./phrase.ts";

/** An item as someone wrote it in a list or a sentence: "10 cases organic gala apples, 88 ct". */
export interface WrittenItem {
  description: Phrase;
  quantity?: Phrase;
  unit?: Phrase;
  price?: Phrase;
  amount?: Phrase;
  note?: Phrase;
}

const NUMBER = String.raw`\d+(?:[.,]\d+)*(?:[ -]\d/\d)?|\d/\d|[½¼¾]`;
export const COUNT = `${NUMBER}|(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|fifteen|twenty)(?= )|an?(?= (?:dozen|\\p{L}+ of) )`;
const MONEY = String.raw`(?:\p{Sc}|[A-Z]{3} )? ?\d[\d.,]*(?: ?\p{Sc}| [A-Z]{3}\b)?`;
const LEADING = new RegExp(
  String.raw`^(?:qty[.:]? ?)?\(?(?<quantity>${COUNT})\)?(?<times> ?[x×](?= |\p{L}{3}))? ?(?<unit>[\p{L}]+(?:\(s\)|\.)?)?`,
  "diu",
);
const TRAILING = new RegExp(
  String.raw`(?<mark>(?:[\s,;(–—-]*\b(?:qty|quantity|menge|anzahl|quantité|cantidad|aantal)\b[.:]?|\s?[:=]|\s[–—-]+|\.{2,}|\s[x×]|,|\s\()\s?|\s)(?:[x×] ?)?(?<quantity>${NUMBER}) ?(?<unit>\p{L}+\.?)?\)?[.,;]?$`,
  "diu",
);
const PRICE = new RegExp(
  String.raw`[\s,–—-]*(?:@|\bat\b|\sà|\bje\b|(?=\p{Sc} ?\d))\s?(?<price>${MONEY})(?: ?(?:/|per |a )\p{L}+| each| ea\b\.?)?(?:\s?[=:,–—-]?\s?(?<amount>${MONEY}))?\.?$`,
  "du",
);
const BARE_PRICES = /\s(?<price>\d[\d.,]*[.,]\d\d)\s(?<amount>\d[\d.,]*[.,]\d\d)$/d;
const ASIDE =
  /\s?\((?<note>[^()]+)\)?[.,]?$|\s?\[(?<square>[^[\]]+)\]$|(?:\s[–—-]+|[;.,])?\s\(?(?:notes?|nb|comment):\s?(?<labelled>.+?)\)?$|(?:\s[–—-]{1,2}|;|—|(?<=\p{Ll}{3})\.)\s?(?<dashed>\p{L}[^–—;]*)$/diu;
/** Words that make an aside a wish rather than part of what the product is called. */
const WISH =
  /\b(?:please|pls|ok(?:ay)?|fine|subs?|substitut\w+|no|not|if|must|only|prefer\w*|ripe|firm|asap|urgent|needs?|needed|same|any|brand|for|allowed|acceptable|call|keep|bitte|kein\w*|wenn|svp|pas|si)\b/i;

function group(phrase: Phrase, match: RegExpExecArray, name: string): Phrase | undefined {
  const range = match.indices?.groups?.[name];
  return range && slice(phrase, ...range);
}

/** A line's description and the writer's wish after it, if there is one. */
function splitNote(phrase: Phrase): { rest: Phrase; note?: Phrase } {
  const match = ASIDE.exec(phrase.text);
  if (!match) return { rest: phrase };
  const aside =
    group(phrase, match, "note") ?? group(phrase, match, "square") ?? group(phrase, match, "dashed");
  const note = group(phrase, match, "labelled") ?? (aside && WISH.test(aside.text) ? aside : undefined);
  return note ? { rest: slice(phrase, 0, match.index), note } : { rest: phrase };
}

function tidy(description: Phrase): Phrase {
  return before(
    after(description, /^(?:[\s,:–—-]+|(?:of|x|×|de|di|von|van) |d['’])+/i),
    /[\s,;:–—-]+$|(?<!\b(?:ct|oz|lb|pk|\p{Lu}\p{L}{0,2}))\.+$/u,
  );
}

function leadingQuantity(phrase: Phrase): WrittenItem | undefined {
  const match = LEADING.exec(phrase.text);
  const quantity = match && group(phrase, match, "quantity");
  if (!match || !quantity) return undefined;
  const word = group(phrase, match, "unit");
  const isWholeWord = /^(?:[\s,:]|\p{Script=Han}|$)/u.test(phrase.text.slice(match[0].length));
  const isMeasured =
    word && isWholeWord && (isUnit(word.text) || /^ of /.test(phrase.text.slice(match[0].length)));
  const unit = isMeasured ? word : undefined;
  const end = word && !unit ? match[0].length - word.text.length : match[0].length;
  if (!unit && !/[\s)x×]$/.test(phrase.text.slice(0, end))) return undefined;
  return { quantity, unit, description: tidy(slice(phrase, end)) };
}

function trailingQuantity(phrase: Phrase): WrittenItem | undefined {
  const match = TRAILING.exec(phrase.text);
  if (!match) return undefined;
  const unit = group(phrase, match, "unit");
  const mark = match.groups?.mark?.trim() ?? "";
  const isMarked = /\p{L}|[=–—-]|\.\./u.test(mark) || /[x×] ?\d/.test(match[0]);
  const isCounted = unit
    ? isPackUnit(unit.text) || (isUnit(unit.text) && mark !== "(")
    : isMarked || mark === ":";
  if (!isCounted) return undefined;
  return {
    quantity: group(phrase, match, "quantity"),
    unit: unit && before(unit, /(?<=\p{L}{4})\.$/u),
    description: tidy(slice(phrase, 0, match.index)),
  };
}

/** Reads one item. Without a quantity, all of it is the description. */
export function readWrittenItem(parts: Phrase[]): WrittenItem | undefined {
  const whole = join(parts);
  if (whole.text.length > 400) return undefined;
  const { rest, note } = splitNote(whole);
  const priced = PRICE.exec(rest.text) ?? BARE_PRICES.exec(rest.text);
  const text = priced ? slice(rest, 0, priced.index) : rest;
  const [leading, trailing] = [leadingQuantity(text), trailingQuantity(text)];
  // In "2 inch pipe - 40 pcs" the first number is part of the name.
  const isSetOff = /\s[–—-]\s\d[^–—-]*$|qty|\s[x×] ?\d+$/i.test(text.text);
  const item = (leading && !(trailing && isSetOff && !isPackUnit(leading.unit?.text ?? ""))
    ? leading
    : trailing) ?? { description: tidy(text) };
  if (!hasLetters(item.description.text)) return undefined;
  return {
    ...item,
    note,
    ...(priced && { price: group(rest, priced, "price"), amount: group(rest, priced, "amount") }),
  };
}
