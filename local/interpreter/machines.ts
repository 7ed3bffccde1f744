import { gunzipSync, gzipSync } from "node:zlib";
import { LRUCache } from "lru-cache";
import { SourcemarkError } from "../../shared/core/errors.ts";
import type { Machine } from "../../shared/core/ports/orchestrator.ts";
import type { Key } from "../../shared/core/ports/table.ts";
import type { Flow } from "../../shared/engine/workflow/compile/asl.ts";
import { parseDefinition } from "./definition.ts";
import type { WriteBehind } from "./write-behind.ts";

const machineKey = (name: string): Key => ({ pk: "machines", sk: name });

/** The deployed definitions. They are stored compressed, since one can be larger than a row. */
export class Machines {
  readonly #store: WriteBehind;
  readonly #flows = new LRUCache<string, Flow>({ max: 200 });

  constructor(store: WriteBehind) {
    this.#store = store;
  }

  /** A name includes its definition's hash, so writing a machine again changes nothing. */
  put({ name, definition }: Machine): Flow {
    const known = this.#flows.get(name);
    if (known) return known;
    const flow = this.#remember(name, definition);
    this.#store.write({ put: { ...machineKey(name), data: gzipSync(definition).toString("base64") } });
    return flow;
  }

  async get(name: string): Promise<Flow> {
    const known = this.#flows.get(name);
    if (known) return known;
    const packed = await this.#store.get<string>(machineKey(name));
    if (!packed) throw new SourcemarkError("not_found", `The state machine ${name} is not deployed.`);
    return this.#remember(name, gunzipSync(Buffer.from(packed, "base64")).toString());
  }

  remove(name: string): void {
    this.#flows.delete(name);
    this.#store.write({ delete: machineKey(name) });
  }

  #remember(name: string, definition: string): Flow {
    const flow = parseDefinition(definition);
    this.#flows.set(name, flow);
    return flow;
  }
}
