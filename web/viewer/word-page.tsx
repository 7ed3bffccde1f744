import { useEffect, useMemo } from "preact/hooks";
import type { Box } from "../../shared/core/document.ts";
import { boxOf } from "./locate.ts";
import type { PageProps } from "./page-props.ts";
import { useWordPicking } from "./use-word-picking.ts";

/** Screen pixels for each unit of a page of text, whose letters are 6 units wide. */
const TEXT_SCALE = 1.25;
const TEXT_MARGIN = 20;

function rectOf([left, top, right, bottom]: Box, padding = 0) {
  return {
    x: left - padding,
    y: top - padding,
    width: right - left + 2 * padding,
    height: bottom - top + 2 * padding,
  };
}

/** A page's picture, or its text, under a layer of highlights and words to pick. */
export function WordPage({ outline, page, highlights, active, onPick, onSelect }: PageProps) {
  const { words, image } = page;
  const url = useMemo(() => image && URL.createObjectURL(image), [image]);
  useEffect(() => () => url && URL.revokeObjectURL(url), [url]);
  const { dragged, handlers } = useWordPicking(words, onPick);
  const padding = outline.printed ? page.width / 400 : 1.5;
  const extent = (side: 2 | 3) => words.reduce((most, { box }) => Math.max(most, box[side]), 0) + TEXT_MARGIN;
  const [width, height] = outline.printed ? [page.width, page.height] : [extent(2), extent(3)];

  const wordLayer = useMemo(
    () =>
      words.map(({ text, box }, index) => (
        <g key={index}>
          {!outline.printed && (
            <text x={box[0]} y={box[3] - 2} textLength={box[2] - box[0]} lengthAdjust="spacingAndGlyphs">
              {text}
            </text>
          )}
          {onPick && <rect class="word" data-word={index} data-text={text} {...rectOf(box, padding)} />}
        </g>
      )),
    [words, !onPick],
  );

  return (
    <>
      {url && <img src={url} alt={`Page ${outline.number}`} draggable={false} />}
      <svg
        viewBox={`0 0 ${width} ${height}`}
        style={outline.printed ? undefined : { width: `calc(${width * TEXT_SCALE}px * var(--zoom))` }}
        role="img"
        aria-label={words.map(({ text }) => text).join(" ") || "A page without text"}
        {...handlers}
      >
        {highlights.map((highlight, index) => {
          const box = boxOf(highlight.citation, words);
          return (
            box && (
              // biome-ignore lint/a11y/noStaticElementInteractions: the list of fields does the same by keyboard
              <rect
                key={index}
                class={`highlight ${highlight.tone}${highlight === active ? " active" : ""}${onSelect ? " choosable" : ""}`}
                data-path={highlight.path}
                rx={padding}
                {...rectOf(box, padding)}
                onClick={() => onSelect?.(highlight.path)}
              />
            )
          );
        })}
        {wordLayer}
        {dragged.map(({ box }) => (
          <rect key={box.join()} class="dragged" {...rectOf(box, padding)} />
        ))}
      </svg>
    </>
  );
}
