import type { Box } from "../../shared/core/document.ts";
import type { GreyImage } from "../../shared/reading/image/grey.ts";
import type { Size } from "../../shared/reading/layout/geometry.ts";

/** Cuts out `region`, which must be in whole pixels, and stretches it to `size`. */
export async function resizeGrey(image: GreyImage, size: Size, region?: Box): Promise<GreyImage> {
  const [left, top, right, bottom] = region ?? [0, 0, image.width, image.height];
  return transform(image, (source) =>
    source.extract({ left, top, width: right - left, height: bottom - top }).resize({ ...size, fit: "fill" }),
  );
}

type Sharp = ReturnType<typeof import("sharp").default>;

async function transform(
  { width, height, pixels }: GreyImage,
  change: (source: Sharp) => Sharp,
): Promise<GreyImage> {
  const { default: sharp } = await import("sharp");
  const { data, info } = await change(sharp(pixels, { raw: { width, height, channels: 1 } }))
    .toColourspace("b-w")
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, pixels: data };
}

/** The brightness between pixels; beyond the image, that of its edge. */
export function sample({ width, height, pixels }: GreyImage, x: number, y: number): number {
  const u = Math.max(0, Math.min(width - 1.001, x - 0.5));
  const v = Math.max(0, Math.min(height - 1.001, y - 0.5));
  const [across, down] = [u - (u | 0), v - (v | 0)];
  const at = (v | 0) * width + (u | 0);
  const upper = (pixels[at] ?? 255) * (1 - across) + (pixels[at + 1] ?? 255) * across;
  const lower = (pixels[at + width] ?? 255) * (1 - across) + (pixels[at + width + 1] ?? 255) * across;
  return upper * (1 - down) + lower * down;
}
