import { posix } from "node:path";
import type { SourceFile } from "../../core/document.ts";
import { attributeOf, type Element, elementsOf, parseXml } from "../markup.ts";
import { unicodeEncodingOf } from "../text/unicode.ts";
import { damagedFile, unzip } from "../zip.ts";

export interface Relationship {
  id: string;
  /** The last word of its type, such as "header" or "image". */
  type: string;
  path: string;
}

/** The parts of a Word, Excel or PowerPoint file, and the links between them. */
export class OfficePackage {
  private readonly archive: Uint8Array;
  private readonly parts: Map<string, Buffer>;

  constructor(file: SourceFile, folders: RegExp) {
    this.archive = file.bytes;
    this.parts = unzip(file.bytes, (name) => folders.test(name) && /\.(xml|rels)$/i.test(name));
  }

  pathMatching(pattern: RegExp): string {
    return [...this.parts.keys()].find((name) => pattern.test(name)) ?? "";
  }

  has(path: string): boolean {
    return this.parts.has(path);
  }

  part(path: string): Buffer {
    const bytes = this.parts.get(path);
    if (!bytes) throw damagedFile();
    return bytes;
  }

  xml(path: string): Element {
    const bytes = this.part(path);
    return parseXml(new TextDecoder(unicodeEncodingOf(bytes)).decode(bytes));
  }

  /** Links to other files and to the web are left out. */
  relationshipsOf(path: string): Relationship[] {
    const folder = posix.dirname(path);
    const list = `${folder}/_rels/${posix.basename(path)}.rels`;
    if (!this.parts.has(list)) return [];
    return elementsOf(this.xml(list))
      .filter((link) => attributeOf(link, "TargetMode")?.text !== "External")
      .map((link) => ({
        id: attributeOf(link, "Id")?.text ?? "",
        type: posix.basename(attributeOf(link, "Type")?.text ?? ""),
        path: posix.resolve("/", folder, attributeOf(link, "Target")?.text ?? "").slice(1),
      }));
  }

  files(paths: string[]): SourceFile[] {
    const wanted = new Set(paths);
    return [...unzip(this.archive, (name) => wanted.has(name))].map(([name, bytes]) => ({
      name: posix.basename(name),
      bytes,
    }));
  }
}
