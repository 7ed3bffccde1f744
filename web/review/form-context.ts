import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Citation } from "../../shared/core/evidence.ts";
import type { Draft } from "./draft.ts";
import type { Slot } from "./fields.ts";

export interface Form {
  draft: Draft;
  active?: Slot;
  activate(slot: Slot): void;
  /** Verifies the field or saves its edit, and goes on from `input`. */
  confirm(slot: Slot, input?: HTMLElement): void;
  flag(slot: Slot): void;
  /** Puts text from the document in the field, or without any its first value, and gives it the focus. */
  fill(slot: Slot, picked?: { text: string; citation: Citation }): void;
}

export const FormContext = createContext<Form | undefined>(undefined);

export function useForm(): Form {
  const form = useContext(FormContext);
  if (!form) throw new Error("A review's field was drawn outside its form.");
  return form;
}
