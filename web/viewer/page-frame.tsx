import type { RefObject } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { PageOutline } from "../../shared/engine/viewer/page-view.ts";
import { useQuery } from "../lib/use-query.ts";
import { Loaded } from "../ui/loaded.tsx";
import { CellGrid } from "./cell-grid.tsx";
import { citationOf } from "./locate.ts";
import type { Marking } from "./page-props.ts";
import { pageQuery, type Subject } from "./queries.ts";
import { WordPage } from "./word-page.tsx";

interface Props extends Marking {
  subject: Subject;
  source: number;
  position: number;
  outline: PageOutline;
  scroller: RefObject<HTMLElement | null>;
  zoom: number;
  hasCaption: boolean;
}

/** Holds a page's place, and loads the page when it comes near or is cited. */
export function PageFrame({
  subject,
  source,
  position,
  outline,
  scroller,
  zoom,
  hasCaption,
  onPick,
  ...marking
}: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const [isNear, setNear] = useState(false);
  const { active } = marking;
  const { printed, file, number, rows } = outline;
  const query = useQuery({
    ...pageQuery(subject, { source, position, printed }),
    enabled: isNear || !!active,
  });

  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && setNear(true),
      {
        root: scroller.current,
        rootMargin: "400px",
      },
    );
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  useEffect(() => {
    const target = frame.current?.querySelector(".active");
    if (!active || !frame.current || !scroller.current) return;
    if (target) reveal(target, scroller.current);
    else if (position > 0)
      scroller.current.scrollBy({
        top: frame.current.getBoundingClientRect().top - scroller.current.getBoundingClientRect().top,
      });
  }, [JSON.stringify(active?.citation), active?.path, !!query.data, zoom]);

  const { width, height } = query.data ?? outline;
  const Content = rows ? CellGrid : WordPage;
  const caption = [file, printed && `Page ${number}`].filter(Boolean).join(" · ");
  return (
    <div ref={frame} class="page-frame">
      {hasCaption && caption && <p class="muted">{caption}</p>}
      <div
        class={printed ? "sheet" : "sheet text"}
        style={printed || !query.data ? { aspectRatio: `${width} / ${height}` } : undefined}
      >
        {(isNear || active || query.data) && (
          <Loaded query={query}>
            {(page) => (
              <Content
                {...marking}
                outline={outline}
                page={page}
                onPick={
                  onPick &&
                  ((words) => onPick({ citation: citationOf(words, outline), conventions: page.conventions }))
                }
              />
            )}
          </Loaded>
        )}
      </div>
    </div>
  );
}

/** Centres what is not in plain view. `scrollIntoView` would move the embedding site's page too. */
function reveal(target: Element, scroller: HTMLElement): void {
  const margin = 40;
  const [box, view] = [target.getBoundingClientRect(), scroller.getBoundingClientRect()];
  const offset = (start: "top" | "left", end: "bottom" | "right", room: number) =>
    box[start] >= view[start] + room && box[end] <= view[end] - room
      ? 0
      : (box[start] + box[end] - view[start] - view[end]) / 2;
  scroller.scrollBy({ top: offset("top", "bottom", margin), left: offset("left", "right", 0) });
}
