import { attributeOf, type Element, elementsOf, isElement } from "../markup.ts";

/** Struck-out text is among them: it is a price or a term that no longer holds. */
const UNSEEN = /^(s|del|strike|script|style|template|noscript|svg|iframe|object|datalist|title|xml)$/;
const HIDING_STYLE =
  /(^|;)\s*(display\s*:\s*none|visibility\s*:\s*hidden|text-decoration(-line)?\s*:\s*line-through)/i;
const PARAGRAPH =
  /^(p|h[1-6]|hr|ul|ol|dl|table|blockquote|address|section|article|header|footer|fieldset|pre)$/;
const OTHER_BLOCK =
  /^(div|li|dt|dd|tr|td|th|caption|center|form|main|nav|aside|figure|figcaption|legend|details|summary|body)$/;

export function attributeText(element: Element, name: string): string {
  return attributeOf(element, name)?.text ?? "";
}

export function isHidden(element: Element): boolean {
  if (UNSEEN.test(element.name) || attributeOf(element, "hidden")) return true;
  return HIDING_STYLE.test(attributeText(element, "style"));
}

/** Has space above and below it. */
export function isParagraph(element: Element): boolean {
  return PARAGRAPH.test(element.name);
}

export function isBlock(element: Element): boolean {
  return isParagraph(element) || OTHER_BLOCK.test(element.name);
}

export function isBold(element: Element): boolean {
  return (
    /^(b|strong|th|h[1-6])$/.test(element.name) ||
    /font-weight\s*:\s*(bold|[6-9]00)/i.test(attributeText(element, "style"))
  );
}

/** Sets its children side by side. Style sheets are not read, so the usual class names stand in for them. */
export function isStyledRow(element: Element): boolean {
  const style = attributeText(element, "style");
  const classes = attributeText(element, "class");
  const isRow =
    attributeText(element, "role") === "row" ||
    /display\s*:\s*(flex|table-row)/i.test(style) ||
    /(^|[\s_-])(row|flex)(\s|$)/.test(classes);
  if (!isRow || /column/.test(style) || /flex-col/.test(classes)) return false;
  const hasOwnText = element.children.some((child) => !isElement(child) && child.text.trim());
  return !hasOwnText && elementsOf(element).length > 1 && !holdsLayout(element);
}

/** Has a table or a row of its own inside, so it arranges the page rather than holding a value. */
export function holdsLayout(element: Element): boolean {
  return elementsOf(element).some(
    (child) => /^(table|pre)$/.test(child.name) || holdsLayout(child) || hasRowClass(child),
  );
}

function hasRowClass(element: Element): boolean {
  return (
    /(^|[\s_-])row(\s|$)/.test(attributeText(element, "class")) || attributeText(element, "role") === "row"
  );
}

/** What a form control shows. */
export function controlValue(element: Element): Element["children"] {
  if (element.name === "select") {
    const options = elementsOf(element).flatMap((child) =>
      child.name === "optgroup" ? elementsOf(child) : child,
    );
    return (options.find((option) => attributeOf(option, "selected")) ?? options[0])?.children ?? [];
  }
  const type = attributeText(element, "type").toLowerCase();
  if (type === "checkbox" || type === "radio") return [{ text: attributeOf(element, "checked") ? "☒" : "☐" }];
  const value = attributeOf(element, "value");
  return value && !/^(hidden|password|submit|button|reset)$/.test(type) ? [value] : [];
}
