import { Parser } from "htmlparser2";
import { refuseOver } from "../limits.ts";
import { unicodeEncodingOf } from "../text/unicode.ts";
import { damagedFile } from "../zip.ts";

/** Element names come without their namespace prefix. */
export interface XmlHandlers {
  open?(name: string, attributes: Record<string, string>): void;
  text(content: string, name: string | undefined, parent: string | undefined): void;
  close(name: string): void;
}

const CHUNK_BYTES = 1 << 16;

/** For parts that are too large to hold as a tree. */
export function streamXml(part: Buffer, handlers: XmlHandlers): void {
  const open: string[] = [];
  const parser = new Parser(
    {
      onopentag(qualified, attributes) {
        const name = qualified.slice(qualified.indexOf(":") + 1);
        refuseOver("nesting", open.push(name));
        handlers.open?.(name, attributes);
      },
      ontext: (content) => handlers.text(content, open.at(-1), open.at(-2)),
      onclosetag: () => handlers.close(open.pop() ?? ""),
    },
    { xmlMode: true },
  );
  const decoder = new TextDecoder(unicodeEncodingOf(part));
  for (let at = 0; at < part.length; at += CHUNK_BYTES)
    parser.write(decoder.decode(part.subarray(at, at + CHUNK_BYTES), { stream: true }));
  if (open.length > 0) throw damagedFile();
}
