import type { Draft } from "../draft.ts";
import { type Area, beside, divide, gap, type Pen, type Piece, rule, type Style, stack } from "./pen.ts";

export interface Letterhead {
  top: Piece;
  foot: Piece;
  /** Whether the first facts were drawn beside the issuer. */
  hasFacts: boolean;
}

/** The issuer and the title. Whatever of the issuer is not at the top is in the foot. */
export function drawLetterhead(
  pen: Pen,
  { issuer, title, slogan }: Draft,
  area: Area,
  drawFacts?: (area: Area) => Piece,
): Letterhead {
  const { random } = pen;
  const manner = random.of("left|left|left|right|centre|title first|footer");
  const between = random.of(" · | - |, |   | • ");
  const hasDetailsBelow = manner === "footer" || random.chance(0.3);
  const name = (place: Area, align: Style["align"]) => {
    const own = pen.text(issuer.name, place, {
      bold: random.chance(0.8),
      scale: random.pick([1, 1.2, 1.5, 1.9]),
      align,
    });
    const motto =
      slogan && random.chance()
        ? pen.text(slogan, place, { scale: random.pick([0.85, 1.1]), align })
        : gap(0);
    return random.chance(0.3) ? stack(motto, own) : stack(own, motto);
  };
  const sender = (place: Area, align: Style["align"]) => {
    const parts = [manner === "footer" ? [] : issuer.address, hasDetailsBelow ? [] : issuer.details];
    const isRunOn = random.chance(align === "centre" ? 0.7 : 0.2);
    const lines = isRunOn ? parts.map((part) => part.join(between)) : parts.flat();
    return stack(
      name(place, align),
      pen.text(lines.filter(Boolean), place, { align, scale: random.pick([0.85, 1]) }),
    );
  };
  const heading = (place: Area, align: Style["align"]) =>
    stack(
      pen.text(title, place, { bold: random.chance(0.85), scale: random.pick([1.1, 1.4, 1.7, 2.2]), align }),
      gap(5),
    );

  const [left = area, right = area] = divide(area, [1, 1], 24);
  const facts = ["left", "right", "footer"].includes(manner) && random.chance(0.55) ? drawFacts : undefined;
  const [own, other] = manner === "right" ? [right, left] : [left, right];
  let top: Piece;
  if (manner === "centre")
    top = stack(sender(area, "centre"), gap(pen.leading), heading(area, random.pick(["centre", "left"])));
  else if (manner === "title first")
    top = stack(heading(area, random.pick(["centre", "left"])), sender(left, "left"));
  else {
    const from = sender(own, manner === "right" ? random.pick(["left", "right"]) : "left");
    const titled = heading(other, manner === "right" ? "left" : random.pick(["right", "right", "left"]));
    top =
      !facts && random.chance(0.4)
        ? stack(from, gap(pen.leading), heading(area, "left"))
        : beside(from, stack(titled, facts?.(other) ?? gap(0)));
  }

  const below = [
    manner === "footer" || random.chance(0.2) ? [issuer.name, ...issuer.address] : [],
    hasDetailsBelow ? issuer.details : [],
  ].filter((part) => part.length > 0);
  const foot = random.chance()
    ? pen.text(
        below.map((part) => part.join(between)),
        area,
        { scale: 0.75, align: "centre" },
      )
    : beside(...below.map((part, at) => pen.text(part, at === 0 ? left : right, { scale: 0.75 })));
  return {
    top: stack(top, gap(4), random.chance(0.3) ? rule(area) : gap(0)),
    foot,
    hasFacts: facts !== undefined,
  };
}
