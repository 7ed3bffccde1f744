import { signal } from "@preact/signals";
import type { Citation } from "../../shared/core/evidence.ts";
import { type JsonObject, valueAt } from "../../shared/core/json.ts";
import type { FieldMark } from "../../shared/store/reviews.ts";
import { ApiError, at } from "../lib/client.ts";
import { citedText, labelOf, textOf } from "../lib/format.ts";
import { api } from "../lib/session.ts";
import type { Review } from "../lib/wire.ts";
import { cellsOf, fieldsOf, type Grid, layOut, type Slot } from "./fields.ts";
import { readTyped } from "./read-value.ts";

/** What a reviewer has done with one field. */
interface Entry {
  text?: string;
  citation?: Citation;
  mark?: FieldMark["action"];
  notes?: string;
  problem?: string;
  /** The text that the server has, where that is an edit. */
  saved?: string;
}

/**
 * A reviewer's work on one review. Each verified, edited or flagged field is saved at once, in the background.
 * New and removed rows, and whatever could not be saved, go with the approval.
 */
export class Draft {
  readonly review: Review;
  readonly slots: Slot[];
  readonly grids: Grid[];
  readonly saveError = signal<unknown>(undefined);
  readonly #entries = signal(new Map<string, Entry>());
  readonly #addedRows = signal(new Map<string, number>());
  readonly #removedRows = signal(new Set<string>());
  #saving: Promise<unknown> = Promise.resolve();

  constructor(review: Review) {
    this.review = review;
    ({ slots: this.slots, grids: this.grids } = layOut(
      fieldsOf(review.schema, review.content),
      review.content,
    ));
    for (const { path, action, value, citation, notes } of review.marks) {
      const text = value === undefined ? undefined : textOf(value);
      this.#entries.value.set(path, { mark: action, text, saved: text, citation, notes });
    }
  }

  entry = (path: string): Entry => this.#entries.value.get(path) ?? {};
  original = (path: string) =>
    citedText(valueAt(this.review.content, path), this.review.fieldEvidence[path]?.snippet);
  text = (path: string) => this.entry(path).text ?? this.original(path);
  isChanged = (path: string) => this.#differs(path, this.original(path));
  rowCount = (grid: Grid) => grid.rowCount + (this.#addedRows.value.get(grid.path) ?? 0);
  isRemoved = (path: string) => [...this.#removedRows.value].some((row) => `${path}/`.startsWith(`${row}/`));

  /** The fields, and then the cells of each table. */
  allSlots(): Slot[] {
    const cells = this.grids.flatMap((grid) =>
      Array.from({ length: this.rowCount(grid) }, (_, row) => cellsOf(grid, row)).flat(),
    );
    return [...this.slots, ...cells];
  }

  type(path: string, text: string, citation = this.entry(path).citation): void {
    this.#update(path, { text, citation, mark: undefined, problem: undefined });
  }

  revert(path: string): void {
    this.#update(path, { text: undefined, citation: undefined, mark: undefined, problem: undefined });
  }

  addRow(grid: Grid): void {
    this.#addedRows.value = new Map(this.#addedRows.value).set(
      grid.path,
      this.rowCount(grid) - grid.rowCount + 1,
    );
  }

  toggleRow(row: string): void {
    const removed = new Set(this.#removedRows.value);
    if (!removed.delete(row)) removed.add(row);
    this.#removedRows.value = removed;
  }

  /** Verifies the field, or saves its edit. False if what was typed is no value for it. */
  confirm(slot: Slot, seconds: number): boolean {
    const { path } = slot;
    const { value, problem } = readTyped(this.text(path), slot.field);
    if (problem) {
      this.#update(path, { problem });
      return false;
    }
    const { citation } = this.entry(path);
    if (this.isChanged(path)) this.#update(path, { text: citedText(value, citation?.snippet) });
    const edit = this.#isUnsaved(path)
      ? { action: "edit" as const, value, citation }
      : { action: "verify" as const };
    this.#update(path, { mark: this.isChanged(path) ? "edit" : "verify" });
    this.#save({ path, seconds, ...edit });
    return true;
  }

  flag(path: string, { notes, seconds }: { notes: string; seconds: number }): void {
    this.#update(path, { mark: "flag", notes });
    this.#save({ path, action: "flag", notes: notes || undefined, seconds });
  }

  async decide(decision: "approve" | "reject", notes: string): Promise<void> {
    await this.#saving;
    const body = { notes: notes || undefined, ...(decision === "approve" && this.#corrections()) };
    await api.post(at`v3/reviews/${this.review.reviewID}/${decision}`, body).catch((error) => {
      for (const { pointer, message } of error instanceof ApiError ? error.details : [])
        if (pointer) this.#update(pointer, { problem: message });
      throw error;
    });
  }

  /** Whether a refusal was of fields that have all been changed since. */
  isMended(error: unknown): boolean {
    const details = error instanceof ApiError ? error.details : [];
    return details.length > 0 && details.every(({ pointer }) => pointer && !this.entry(pointer).problem);
  }

  #corrections(): { corrections: JsonObject; citations: Record<string, Citation> } {
    const corrections: JsonObject = {};
    const citations: Record<string, Citation> = {};
    const put = ({ path, field }: Slot, target = path) => {
      if (!this.#isUnsaved(path) || this.isRemoved(path)) return;
      const { value, problem } = readTyped(this.text(path), field);
      if (problem) {
        this.#update(path, { problem });
        throw new Error(`${labelOf(path)}: ${problem}`);
      }
      corrections[target] = value;
      const { citation } = this.entry(path);
      if (citation) citations[target] = citation;
    };
    for (const slot of this.slots) put(slot);
    for (const grid of this.grids) {
      let end = grid.rowCount;
      for (let row = 0; row < this.rowCount(grid); row++) {
        const cells = cellsOf(grid, row);
        const isRemoved = this.isRemoved(`${grid.path}/${row}`);
        if (row < grid.rowCount) {
          if (isRemoved) corrections[`${grid.path}/${row}`] = null;
          for (const cell of cells) put(cell);
        } else if (!isRemoved && cells.some(({ path }) => this.isChanged(path))) {
          const targets = cellsOf(grid, end++);
          for (const [column, cell] of cells.entries()) put(cell, targets[column]?.path);
        }
      }
    }
    return { corrections, citations };
  }

  #isUnsaved = (path: string) => this.#differs(path, this.entry(path).saved ?? this.original(path));

  #differs(path: string, other: string): boolean {
    const text = this.text(path);
    const areNumbers =
      typeof valueAt(this.review.content, path) === "number" && text.trim() !== "" && other !== "";
    return areNumbers ? Number(text) !== Number(other) : text !== other;
  }

  #save(mark: Omit<FieldMark, "actor" | "at">): void {
    const rowOf = (grid: Grid) =>
      mark.path.startsWith(`${grid.path}/`) ? Number.parseInt(mark.path.slice(grid.path.length + 1), 10) : -1;
    if (this.grids.some((grid) => rowOf(grid) >= grid.rowCount)) return;
    this.#saving = this.#saving
      .then(() => api.post(at`v3/reviews/${this.review.reviewID}/fields`, mark))
      .then(
        () => mark.action === "edit" && this.#update(mark.path, { saved: textOf(mark.value) }),
        (error) => {
          this.saveError.value = error;
          this.#update(mark.path, { mark: undefined });
        },
      );
  }

  #update(path: string, change: Entry): void {
    this.#entries.value = new Map(this.#entries.value).set(path, { ...this.entry(path), ...change });
  }
}
