/** The users' own buckets, which sends and subscriptions write to. Our files are in the files port. */
export interface Buckets {
  /** The real name of the bucket that users call `default`. Absent locally, where its folder has that name. */
  readonly own?: string;
  /** Why nothing may be written to this bucket, and what to change. */
  problemWith(bucket: string): string | undefined;
  /** Stores JSON. A refusal is a SourcemarkError, retryable when the fault is temporary. */
  put(object: { bucket: string; key: string; body: Uint8Array }): Promise<void>;
}
