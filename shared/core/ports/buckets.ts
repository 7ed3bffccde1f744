/** The users' own buckets, which sends and subscriptions write to. Our files are in the files port. */
export interface Buckets {
  /** The deployment's own bucket for sends, where that is not itself named `default`. */
  readonly own?: string;
  /** Why nothing may be written to this bucket, and what to change. */
  problemWith(bucket: string): string | undefined;
  /** Stores JSON. A refusal is a SourcemarkError, retryable where it may pass. */
  put(object: { bucket: string; key: string; body: Uint8Array }): Promise<void>;
}
