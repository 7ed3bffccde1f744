/**
 * The work that `Compute` can run, by name. `app/operations.ts` adds each signature here by declaration merging,
 * so that callers are type-checked although this layer may not import the work itself.
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to from another file
export interface Operations {}

export type OperationName = keyof Operations;
export type OperationInput<Name extends OperationName> = Parameters<Operations[Name]>[0];
export type OperationOutput<Name extends OperationName> = Awaited<ReturnType<Operations[Name]>>;

/** Runs work that could keep a processor busy: in a worker thread locally, in place in a Lambda. */
export interface Compute {
  run<Name extends OperationName>(name: Name, input: OperationInput<Name>): Promise<OperationOutput<Name>>;
}
