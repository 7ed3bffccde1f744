import { stemmer } from "stemmer";
import { memoByText } from "../../core/memo.ts";
import { tokensOf } from "./tokens.ts";

const stemOf = memoByText(stemmer);

/** The words of a text without their endings, so that "governing" and "governed" are one. */
export const stemsOf = (text: string): string[] => tokensOf(text).map(stemOf);

/** As `stemsOf`, for short texts that recur. */
export const stemsOfLabel = memoByText(stemsOf);

export const stemSet = (words: string): Set<string> => new Set(stemsOf(words));

/** Words that only hold a sentence or a description together. */
export const FUNCTION_WORDS =
  stemSet(`a and or for to in on by at as is are was were be been it its this that these
  those which who whom whose what when how with from if any each all per e g eg i ie such has have had will shall
  not than then there their his her our your we you under into also only given shown printed listed document
  exactly appears format yyyy mm dd iso null`);

/** Words that say what type a value has, and little about which value it is. */
export const TYPE_WORDS = stemSet("no date name amount total code type value day full time");
