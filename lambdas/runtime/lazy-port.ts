import { once } from "../../shared/core/once.ts";

/**
 * A port whose adapter, and the SDK client behind it, load on the first call of a method.
 * `known` has the members that are not asynchronous methods.
 *
 * @example lazyPort<Bus>(async () => (await import("./bus.ts")).createBus())
 */
export function lazyPort<Port extends object>(load: () => Promise<Port>, known: Partial<Port> = {}): Port {
  const loaded = once(load);
  return new Proxy(known, {
    get(target, member) {
      // With a `then`, the port would pass for a promise.
      if (member in target || member === "then") return Reflect.get(target, member);
      return async (...parameters: unknown[]) => {
        const adapter = await loaded();
        return Reflect.apply(Reflect.get(adapter, member) as () => unknown, adapter, parameters);
      };
    },
  }) as Port;
}
