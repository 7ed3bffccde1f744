/** What a value looks like, which decides how it is read. */
export type ValueKind =
  | "id"
  | "date"
  | "money"
  | "number"
  | "percent"
  | "currency"
  | "text"
  | "paragraph"
  | "name"
  | "address"
  | "email"
  | "phone"
  | "contact"
  | "url"
  | "iban";

/** Comma-separated labels, by how surely they mean the term. */
export interface Labels {
  sure: string;
  likely?: string;
  weak?: string;
}

export interface Term extends Labels {
  kind: ValueKind;
}
