import { SourcemarkError } from "../../../core/errors.ts";
import type { PageRange } from "../../../reading/pdf/pdf-pages.ts";

/** TIFF 6.0, section 2: the bytes that one value of each field type takes. */
const TYPE_SIZES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4];
const LONG = 4;
const ENTRY_BYTES = 12;
/** The tags that point at image data (strips, tiles, an old-style JPEG), each with the tag of its lengths. */
const LENGTH_TAGS = new Map([
  [273, 279],
  [324, 325],
  [513, 514],
]);
/** Pointers to further directories (thumbnails, Exif, GPS), which a page can do without. */
const DROPPED_TAGS = new Set([330, 34665, 34853]);

interface Entry {
  tag: number;
  type: number;
  count: number;
  value: Uint8Array;
}

/** A TIFF of its own for each range. Pages are copied as they are stored, so their pixels stay the original's. */
export function sliceTiff(bytes: Uint8Array, ranges: PageRange[]): Uint8Array[] {
  try {
    const tiff = new Tiff(bytes);
    const directories = tiff.directories(Math.max(...ranges.map(({ last }) => last)));
    return ranges.map(({ first, last }) => tiff.copy(directories.slice(first - 1, last)));
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    const message = "The TIFF cannot be cut: it is damaged, or a BigTIFF. Save it as a plain TIFF or a PDF.";
    throw new SourcemarkError("damaged_file", message, { cause });
  }
}

class Tiff {
  readonly #bytes: Uint8Array;
  readonly #isLittleEndian: boolean;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#isLittleEndian = bytes[0] === 0x49;
    if (this.#read(bytes, 2, 2) !== 42) throw new RangeError("not a classic TIFF");
  }

  directories(count: number): Entry[][] {
    const directories: Entry[][] = [];
    for (let at = this.#read(this.#bytes, 4, 4); directories.length < count; ) {
      if (at === 0) throw new RangeError("a page is missing");
      const [first, length] = [at + 2, this.#read(this.#bytes, at, 2)];
      const entries = Array.from({ length }, (_, index) => this.#entryAt(first + index * ENTRY_BYTES));
      directories.push(entries.filter(({ tag, value }) => value.length > 0 && !DROPPED_TAGS.has(tag)));
      at = this.#read(this.#bytes, first + length * ENTRY_BYTES, 4);
    }
    return directories;
  }

  copy(directories: Entry[][]): Uint8Array {
    const parts: Uint8Array[] = [];
    let size = 0;
    const append = (part: Uint8Array) => {
      const at = size;
      parts.push(part, new Uint8Array(part.length % 2));
      size += part.length + (part.length % 2);
      // Strips may overlap, so a small file could ask for any amount of copying.
      if (size > 2 * this.#bytes.length + 1e6) throw new RangeError("the pages overlap");
      return at;
    };
    append(this.#bytes.subarray(0, 4));
    let link = new Uint8Array(4);
    append(link);
    for (const entries of directories) {
      const rows = entries.map((entry) => {
        const { tag, type, count, value } = this.#withDataMoved(entry, entries, append);
        const inline = value.length > 4 ? this.#encode(4, [append(value)]) : Buffer.concat([value], 4);
        return Buffer.concat([this.#encode(2, [tag, type]), this.#encode(4, [count]), inline]);
      });
      link.set(this.#encode(4, [append(Buffer.concat([this.#encode(2, [rows.length]), ...rows]))]));
      link = new Uint8Array(4);
      append(link);
    }
    return Buffer.concat(parts);
  }

  #withDataMoved(entry: Entry, entries: Entry[], append: (part: Uint8Array) => number): Entry {
    const lengthEntry = entries.find(({ tag }) => tag === LENGTH_TAGS.get(entry.tag));
    if (!lengthEntry) return entry;
    const lengths = this.#numbersOf(lengthEntry);
    const offsets = this.#numbersOf(entry).map((at, index) => append(this.#slice(at, lengths[index] ?? 0)));
    return { ...entry, type: LONG, value: this.#encode(4, offsets) };
  }

  #entryAt(at: number): Entry {
    const read = (offset: number, size: number) => this.#read(this.#bytes, at + offset, size);
    const [tag, type, count] = [read(0, 2), read(2, 2), read(4, 4)];
    const length = count * (TYPE_SIZES[type] ?? 0);
    return { tag, type, count, value: this.#slice(length > 4 ? read(8, 4) : at + 8, length) };
  }

  #slice(at: number, length: number): Uint8Array {
    if (at + length > this.#bytes.length) throw new RangeError("the file is cut off");
    return this.#bytes.subarray(at, at + length);
  }

  #numbersOf({ type, count, value }: Entry): number[] {
    const size = TYPE_SIZES[type] ?? 0;
    return Array.from({ length: count }, (_, index) => this.#read(value, index * size, size));
  }

  #read(bytes: Uint8Array, at: number, size: number): number {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    return this.#isLittleEndian ? buffer.readUIntLE(at, size) : buffer.readUIntBE(at, size);
  }

  #encode(size: number, numbers: number[]): Uint8Array {
    const buffer = Buffer.alloc(size * numbers.length);
    for (const [index, number] of numbers.entries())
      buffer[this.#isLittleEndian ? "writeUIntLE" : "writeUIntBE"](number, index * size, size);
    return buffer;
  }
}
