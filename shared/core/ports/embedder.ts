export interface Embedder {
  /** Names the model and its size. Vectors of different IDs cannot be compared. */
  readonly id: string;
  /** One unit vector per text, or `undefined` when the model cannot be had and keywords must do. */
  embed(texts: string[], purpose: "query" | "item"): Promise<Float32Array[] | undefined>;
}
