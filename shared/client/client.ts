import { setTimeout as sleep } from "node:timers/promises";
import { type ErrorDetail, SourcemarkError } from "../core/errors.ts";
import type { EvidenceReport } from "../core/evidence.ts";
import { readIgnored } from "../core/ignored-header.ts";
import { isObject, type Json, type JsonObject } from "../core/json.ts";
import type {
  Call,
  CallFilters,
  CallRequest,
  ClientOptions,
  FunctionRequest,
  LocalFile,
  Review,
  ReviewSummary,
  SourcemarkFunction,
  Trace,
  Workflow,
  WorkflowRequest,
} from "./types.ts";

/** Lambda takes 6 MB a request, and base64 adds a third. */
const INLINE_BYTES = 4_000_000;
const POLL_MS = 1000;
const segment = encodeURIComponent;

/**
 * The API of a server, local or on AWS. A refusal is thrown as a SourcemarkError; a call that failed is returned.
 *
 * @example
 * const client = new SourcemarkClient("http://127.0.0.1:4780", apiKey);
 * const call = await client.call("order-intake", { input: await client.inputOf([{ bytes }]) }, { wait: true });
 */
export class SourcemarkClient {
  readonly url: string;
  readonly #apiKey: string;
  readonly #options: ClientOptions;

  constructor(url: string, apiKey: string, options: ClientOptions = {}) {
    this.url = url.replace(/\/+$/, "");
    this.#apiKey = apiKey;
    this.#options = options;
  }

  /** Another client for the same server and key. */
  withOptions(options: ClientOptions): SourcemarkClient {
    return new SourcemarkClient(this.url, this.#apiKey, { ...this.#options, ...options });
  }

  /** Any route of /openapi.json. */
  async request<Answer>(
    method: string,
    path: string,
    body?: unknown,
    headers: Record<string, string> = {},
  ): Promise<Answer> {
    const response = await this.#fetch(this.url + path, {
      method,
      headers: { "x-api-key": this.#apiKey, "content-type": "application/json", ...headers },
      body: body === undefined ? undefined : JSON.stringify(body),
    });
    const answer: unknown = await response.json().catch(() => undefined);
    const names = readIgnored(response.headers);
    if (names.length > 0) this.#options.onIgnored?.({ method, path, names });
    if (response.status === 204 || (response.ok && answer !== undefined) || (isObject(answer) && answer.call))
      return answer as Answer;
    if (!isObject(answer) || typeof answer.code !== "string") {
      throw new SourcemarkError(
        "not_sourcemark",
        `${this.url} answered ${response.status}, and not as Sourcemark does. Check the address.`,
      );
    }
    throw new SourcemarkError(answer.code, String(answer.error), {
      details: answer.details as unknown as ErrorDetail[],
      retryable: response.headers.get("x-should-retry") === "true",
      retryAfterSeconds: Number(response.headers.get("retry-after")) || undefined,
    });
  }

  /** Creates the function, or makes a new version if it differs. */
  async putFunction(definition: FunctionRequest): Promise<SourcemarkFunction> {
    return (await this.request<{ function: SourcemarkFunction }>("PUT", "/v3/functions", definition))
      .function;
  }

  async putWorkflow(definition: WorkflowRequest): Promise<Workflow> {
    return (await this.request<{ workflow: Workflow }>("PUT", "/v3/workflows", definition)).workflow;
  }

  /** The `input` of a call: one file, or a batch. Files that would not fit in the request are uploaded first. */
  async inputOf(files: LocalFile[]): Promise<CallRequest["input"]> {
    const fitsInline = files.reduce((size, { bytes }) => size + bytes.length, 0) <= INLINE_BYTES;
    const inputs = [];
    for (const { bytes, ...described } of files) {
      inputs.push({
        ...described,
        ...(fitsInline
          ? { inputContent: Buffer.from(bytes).toString("base64") }
          : { uploadID: await this.#upload(bytes) }),
      });
    }
    return inputs.length === 1 ? { singleFile: inputs[0] } : { batchFiles: { inputs } };
  }

  /** With `wait`, until the call has ended, however long that takes: a review can take days. */
  async call(
    workflowName: string,
    body: CallRequest,
    { wait = false, idempotencyKey }: { wait?: boolean; idempotencyKey?: string } = {},
  ): Promise<Call> {
    const path = `/v3/workflows/${segment(workflowName)}/call?wait=${wait}`;
    let { call } = await this.request<{ call: Call }>(
      "POST",
      path,
      body,
      idempotencyKey ? { "idempotency-key": idempotencyKey } : {},
    );
    while (wait && !call.finishedAt) call = await sleep(POLL_MS).then(() => this.getCall(call.callID));
    return call;
  }

  async getCall(callID: string): Promise<Call> {
    return (await this.request<{ call: Call }>("GET", `/v3/calls/${segment(callID)}`)).call;
  }

  async getTrace(callID: string): Promise<Trace> {
    return (await this.request<{ trace: Trace }>("GET", `/v3/calls/${segment(callID)}/trace`)).trace;
  }

  /** Every matching call, a page at a time. */
  listCalls(filters: Omit<CallFilters, "endingBefore"> = {}): AsyncGenerator<Call> {
    return this.#each<Call>("calls", filters, (call) => call.callID);
  }

  listReviews(
    filters: { status?: ReviewSummary["status"]; callIDs?: string[] } = {},
  ): AsyncGenerator<ReviewSummary> {
    return this.#each<ReviewSummary>("reviews", filters, (review) => review.reviewID);
  }

  async getReview(reviewID: string): Promise<Review> {
    return (await this.request<{ review: Review }>("GET", `/v3/reviews/${segment(reviewID)}`)).review;
  }

  /** `corrections` are values by JSON Pointer. */
  async approve(
    reviewID: string,
    decision: { corrections?: JsonObject; notes?: string } = {},
  ): Promise<Review> {
    return (
      await this.request<{ review: Review }>("POST", `/v3/reviews/${segment(reviewID)}/approve`, decision)
    ).review;
  }

  async reject(reviewID: string, decision: { notes?: string } = {}): Promise<Review> {
    return (
      await this.request<{ review: Review }>("POST", `/v3/reviews/${segment(reviewID)}/reject`, decision)
    ).review;
  }

  /** Looks for values from any source in a file. */
  async verify(
    file: LocalFile,
    request: { outputSchema: JsonObject; content: Json },
  ): Promise<EvidenceReport> {
    return this.request<EvidenceReport>("POST", "/v3/verify", {
      ...request,
      input: await this.inputOf([file]),
    });
  }

  async *#each<Item>(list: string, filters: object, idOf: (item: Item) => string): AsyncGenerator<Item> {
    const query = new URLSearchParams(
      Object.entries(filters).map(([name, value]): [string, string] => [name, String(value ?? "")]),
    );
    for (;;) {
      const page = (await this.request<Record<string, Item[]>>("GET", `/v3/${list}?${query}`))[list] ?? [];
      const last = page.at(-1);
      if (!last) return;
      yield* page;
      query.set("startingAfter", idOf(last));
    }
  }

  async #upload(bytes: Uint8Array): Promise<string> {
    const { uploadID, uploadURL } = await this.request<{ uploadID: string; uploadURL: string }>(
      "POST",
      "/v3/uploads",
    );
    const response = await this.#fetch(uploadURL, { method: "PUT", body: bytes });
    if (response.ok) return uploadID;
    throw new SourcemarkError(
      "upload_failed",
      `The upload was refused with status ${response.status}: ${(await response.text()).slice(0, 300)}`,
    );
  }

  #fetch(url: string, init: RequestInit): Promise<Response> {
    return fetch(url, init).catch((cause) => {
      const message = `No server answers at ${this.url}. Start one with \`sourcemark serve\`, or check the address.`;
      throw new SourcemarkError("server_unreachable", message, { cause, retryable: true });
    });
  }
}
