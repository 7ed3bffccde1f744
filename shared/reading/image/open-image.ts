import type { Sharp } from "sharp";
import type { SourceFile } from "../../core/document.ts";
import { SourcemarkError } from "../../core/errors.ts";
import type { Raster } from "../../core/ports/recognition.ts";
import type { Size } from "../layout/geometry.ts";
import { MAX_IMAGE_PIXELS, refuseOver } from "../limits.ts";

/** The most that is decoded at once: about A4 at 400 dots an inch, which is more than OCR can use. */
export const MAX_RASTER_PIXELS = 16_000_000;
/** HEIC has to be decoded whole, where other formats shrink as they stream. */
const MAX_HEIC_PIXELS = 65_000_000;

/** A page of an image, as a viewer shows it: with its EXIF orientation applied. */
export interface Frame extends Size {
  raster: Raster;
}

export interface OpenImage {
  type: string;
  pageCount: number;
  /** The page at `index`, from 0, with a raster whose longer edge is at most `maxEdge`. */
  frame(index: number, maxEdge?: number): Promise<Frame>;
}

/** Reads only the header, so that a huge image is refused before it takes any memory. */
export async function openImage(file: SourceFile): Promise<OpenImage> {
  const { default: sharp } = await import("sharp");
  const name = file.name ?? "The image";
  const open = (page: number) =>
    sharp(file.bytes, { page, limitInputPixels: false, failOn: "error", autoOrient: true });
  const isHeic = hasHeicBrand(file.bytes);
  const { format, pages = 1 } = isHeic ? { format: "heic" } : await orDamaged(name, () => open(0).metadata());
  // The frames of an animation are not pages.
  const pageCount = format === "tiff" ? pages : 1;
  refuseOver("pages", pageCount);

  async function frame(index: number, maxEdge = Infinity): Promise<Frame> {
    if (isHeic) {
      const { width, height, data } = await decodeHeic(file.bytes, name);
      return shrink(sharp(data, { raw: { width, height, channels: 4 } }), { width, height }, maxEdge);
    }
    const { autoOrient: size } = await open(index).metadata();
    refuseHuge(name, size, MAX_IMAGE_PIXELS);
    return shrink(open(index), size, maxEdge);
  }
  return { type: format, pageCount, frame: (index, maxEdge) => orDamaged(name, () => frame(index, maxEdge)) };
}

async function shrink(image: Sharp, { width, height }: Size, maxEdge: number): Promise<Frame> {
  const scale = Math.min(
    1,
    maxEdge / Math.max(width, height),
    Math.sqrt(MAX_RASTER_PIXELS / (width * height)),
  );
  const scaled = (length: number) => Math.max(1, Math.round(length * scale));
  const { data, info } = await image
    .resize(scaled(width), scaled(height), { fit: "fill" })
    .flatten({ background: "white" })
    .toColourspace("srgb")
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width, height, raster: { width: info.width, height: info.height, pixels: data } };
}

function hasHeicBrand(bytes: Uint8Array): boolean {
  const head = String.fromCharCode(...bytes.subarray(4, 40));
  return /^ftyp(hei[cx]|hev[cx]|m[is]f1)/.test(head) && !head.includes("avif");
}

/** The decoder's published types leave out the sizes and `dispose`. */
type HeicImages = (Size & { decode(): Promise<Size & { data: Uint8ClampedArray }> })[] & { dispose(): void };

async function decodeHeic(bytes: Uint8Array, name: string) {
  const { default: heic } = await import("heic-decode");
  const images = (await heic.all({ buffer: bytes })) as HeicImages;
  try {
    const [image] = images;
    if (!image) throw new Error("no image inside");
    refuseHuge(name, image, MAX_HEIC_PIXELS);
    return await image.decode();
  } finally {
    images.dispose();
  }
}

function refuseHuge(name: string, { width, height }: Size, most: number): void {
  if (width * height <= most) return;
  throw new SourcemarkError(
    "image_too_large",
    `${name} is ${width} by ${height} pixels and the limit is ${most / 1e6} megapixels. Send a smaller copy.`,
  );
}

async function orDamaged<T>(name: string, decode: () => Promise<T>): Promise<T> {
  try {
    return await decode();
  } catch (cause) {
    if (cause instanceof SourcemarkError) throw cause;
    throw new SourcemarkError(
      "damaged_file",
      `${name} is damaged or cut off and cannot be decoded. Save it again and send the whole file.`,
      { cause },
    );
  }
}
