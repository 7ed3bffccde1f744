import type { Word } from "../document.ts";

/** Four bytes a pixel (RGBA), row after row. */
export interface Raster {
  width: number;
  height: number;
  pixels: Uint8Array;
}

export interface RecognisedPage {
  /** The page's size once upright: the raster's, swapped if it lay on its side. */
  width: number;
  height: number;
  /** The clockwise turn that makes the raster upright. */
  rotation: 0 | 90 | 180 | 270;
  /** Each with a confidence, and a box in pixels of the upright page. */
  words: Word[];
}

export interface Ocr {
  recognise(page: Raster): Promise<RecognisedPage>;
}

export interface SpokenText {
  text: string;
  startSeconds: number;
  endSeconds: number;
  confidence?: number;
}

export interface Transcriber {
  /** Words where the service times them, otherwise phrases. */
  transcribe(audio: { bytes: Uint8Array; type: "mp3" | "wav" | "m4a" }): Promise<SpokenText[]>;
}
