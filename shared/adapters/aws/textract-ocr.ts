import {
  type Block,
  DetectDocumentTextCommand,
  TextractClient,
  type TextractClientConfig,
} from "@aws-sdk/client-textract";
import sharp from "sharp";
import type { Box, Word } from "../../core/document.ts";
import { SourcemarkError } from "../../core/errors.ts";
import type { Ocr, Raster } from "../../core/ports/recognition.ts";
import {
  addTurns,
  roundBox,
  type Size,
  type Turn,
  turnBox,
  turnSize,
} from "../../reading/layout/geometry.ts";
import { clientConfig, faultOf, isAwsError } from "./client.ts";

const LONGEST_EDGE = 10_000;
/** The guide allows 10 MB, and the reference of the `Bytes` field 5 MB. */
const MOST_BYTES = 5_000_000;

/** The OCR port on Textract's synchronous text detection, one page a request. */
export function createTextractOcr(config: TextractClientConfig = {}): Ocr {
  // The quota is a few requests a second, so a throttled client slows itself down.
  const client = new TextractClient({
    ...clientConfig({ silenceSeconds: 60, maxAttempts: 8 }),
    retryMode: "adaptive",
    ...config,
  });
  return {
    async recognise(page) {
      const command = new DetectDocumentTextCommand({ Document: { Bytes: await encode(page) } });
      const { Blocks = [] } = await client.send(command).catch(refusal);
      const blocks = Blocks.filter((block) => block.BlockType === "WORD" && block.Text?.trim());
      const rotation = uprightTurn(blocks, page);
      return {
        ...turnSize(page, rotation),
        rotation,
        words: blocks.map((each) => wordOf(each, page, rotation)),
      };
    },
  };
}

/** Without loss where that fits. Textract's positions are fractions of the page, so scaling moves nothing. */
async function encode({ pixels, width, height }: Raster): Promise<Uint8Array> {
  const within = (edge: number) =>
    sharp(pixels, { raw: { width, height, channels: 4 }, limitInputPixels: false })
      .flatten({ background: "white" })
      .resize(edge, edge, { fit: "inside", withoutEnlargement: true });
  let edge = Math.min(LONGEST_EDGE, Math.max(width, height));
  let bytes = await within(edge).png().toBuffer();
  for (; bytes.length > MOST_BYTES; edge = Math.ceil(edge * 0.75))
    bytes = await within(edge).jpeg({ quality: 90 }).toBuffer();
  return bytes;
}

/** A word's polygon starts at its own top left corner, so its first side points the way that it is read. */
function uprightTurn(blocks: Block[], { width, height }: Size): Turn {
  const letters: Record<Turn, number> = { 0: 0, 90: 0, 180: 0, 270: 0 };
  for (const { Geometry, Text = "" } of blocks) {
    const [from, to] = Geometry?.Polygon ?? [];
    const across = ((to?.X ?? 0) - (from?.X ?? 0)) * width;
    const down = ((to?.Y ?? 0) - (from?.Y ?? 0)) * height;
    const quarters = Math.round(Math.atan2(down, across) / (Math.PI / 2));
    letters[addTurns(0, -90 * quarters)] += Text.length;
  }
  return ([90, 180, 270] as const).reduce<Turn>(
    (best, turn) => (letters[turn] > letters[best] ? turn : best),
    0,
  );
}

function wordOf({ Text = "", Confidence = 0, Geometry }: Block, page: Size, turn: Turn): Word {
  const { Left = 0, Top = 0, Width = 0, Height = 0 } = Geometry?.BoundingBox ?? {};
  const x = (fraction: number) => Math.min(1, Math.max(0, fraction)) * page.width;
  const y = (fraction: number) => Math.min(1, Math.max(0, fraction)) * page.height;
  const box: Box = [x(Left), y(Top), x(Left + Width), y(Top + Height)];
  return { text: Text.trim(), confidence: Confidence / 100, box: roundBox(turnBox(box, page, turn)) };
}

function refusal(cause: unknown): never {
  if (isAwsError(cause, "AccessDeniedException", "SubscriptionRequiredException")) {
    const message = `Textract refused this account or role (${cause.name}). Check that the account may use Textract in this region.`;
    throw new SourcemarkError("ocr_access_denied", message, { cause });
  }
  const faultsOfPage = ["BadDocument", "UnsupportedDocument", "DocumentTooLarge", "InvalidParameter"];
  if (isAwsError(cause, ...faultsOfPage.map((name) => `${name}Exception`))) {
    const message = `Textract could not read a page (${cause.name}). Scan it again, at 150 dpi or more.`;
    throw new SourcemarkError("ocr_failed", message, { cause });
  }
  return faultOf("Textract")(cause);
}
