import { signal } from "@preact/signals";

/** What the server has not understood of the requests since the person's last action began. */
export const ignoredNames = signal<string[]>([]);

export function noteIgnored(names: string[]): void {
  ignoredNames.value = [...new Set([...ignoredNames.value, ...names])];
}

export function forgetIgnored(): void {
  ignoredNames.value = [];
}
