import { LRUCache } from "lru-cache";
import { SourcemarkError } from "../core/errors.ts";
import { ConditionFailed, type Key, type Table, type Write } from "../core/ports/table.ts";
import { keepPlaceWrite } from "./cursors.ts";
import { inListOrder, type PageRequest, walkOf } from "./paging.ts";
import { allData } from "./rows.ts";

export interface Stamp {
  at: string;
  /** The name of the API key. */
  by: string;
}

/** The current state of a function or workflow, small enough to list. */
export interface Head {
  id: string;
  name: string;
  versionNum: number;
}

export interface Version extends Head {
  displayName?: string;
  tags: string[];
  /** Of the first version. */
  created: Stamp;
  /** Of this version. */
  updated: Stamp;
}

const MAX_VERSION_BYTES = 300_000;

export const versionPosition = (versionNum: number) => String(versionNum).padStart(10, "0");

/** Named things whose every change makes a new, immutable version. */
export class VersionedStore<V extends Version> {
  readonly kind: "function" | "workflow";
  readonly #caches = new WeakMap<Table, LRUCache<string, V>>();

  constructor(kind: "function" | "workflow") {
    this.kind = kind;
  }

  async headByName(table: Table, name: string): Promise<Head | undefined> {
    return name.length > 128 ? undefined : (await table.get<Head>(this.#nameKey(name)))?.data;
  }

  async headsByID(table: Table, ids: string[]): Promise<Map<string, Head>> {
    const rows = await table.getMany<Head>([...new Set(ids)].map((id) => this.#headKey(id)));
    return new Map(rows.flatMap((row) => (row ? [[row.data.id, row.data]] : [])));
  }

  /** The current version, or the one with `versionNum`. */
  async requireByName(table: Table, name: string, versionNum?: number): Promise<V> {
    const head = await this.headByName(table, name);
    if (!head) {
      const message = `There is no ${this.kind} named "${name}". GET /v3/${this.kind}s lists those that exist.`;
      throw new SourcemarkError("not_found", message);
    }
    if (versionNum !== undefined && !(versionNum >= 1 && versionNum <= head.versionNum)) {
      const message = `The ${this.kind} "${name}" has versions 1 to ${head.versionNum}, not ${versionNum}.`;
      throw new SourcemarkError("not_found", message);
    }
    return this.version(table, { id: head.id, versionNum: versionNum ?? head.versionNum });
  }

  /** A version that is known to exist. The result is shared, so never change it. */
  async version(table: Table, { id, versionNum }: { id: string; versionNum: number }): Promise<V> {
    const cache = this.#caches.get(table) ?? new LRUCache<string, V>({ max: 500 });
    this.#caches.set(table, cache);
    const version =
      cache.get(`${id}.${versionNum}`) ?? (await table.get<V>(this.#versionKey(id, versionNum)))?.data;
    if (!version)
      throw new SourcemarkError("not_found", `Version ${versionNum} of the ${this.kind} ${id} is gone.`);
    cache.set(`${id}.${versionNum}`, version);
    return version;
  }

  async versions(table: Table, id: string, page: PageRequest): Promise<V[]> {
    const { descending, after } = walkOf(page);
    const query = { pk: this.partitionOf(id), prefix: "version#", descending, limit: page.limit };
    const rows = await table.query<V>({ ...query, after: after && `version#${after}` });
    return inListOrder(rows, page).map((row) => row.data);
  }

  /** The current version of each, oldest first. */
  async all(table: Table): Promise<V[]> {
    const heads = await allData<Head>(table, { pk: `${this.kind}s` });
    return Promise.all(heads.map((head) => this.version(table, head)));
  }

  /** @throws ConditionFailed when `previous` is no longer the current version. */
  async save(
    table: Table,
    version: V,
    { previous, also = [] }: { previous?: V; also?: Write[] } = {},
  ): Promise<void> {
    const { id, name, versionNum } = version;
    if (Buffer.byteLength(JSON.stringify(version)) > MAX_VERSION_BYTES) {
      throw new SourcemarkError(
        "too_large",
        `A ${this.kind} can take up to ${MAX_VERSION_BYTES} bytes of JSON. Shorten it.`,
      );
    }
    const head: Head = { id, name, versionNum };
    const isNewName = previous?.name !== name;
    try {
      await table.write([
        {
          put: { ...this.#headKey(id), data: head, rev: versionNum },
          if: previous ? { rev: previous.versionNum } : "absent",
        },
        { put: { ...this.#nameKey(name), data: head }, if: isNewName ? "absent" : undefined },
        { put: { ...this.#versionKey(id, versionNum), data: version } },
        ...(previous && isNewName ? [{ delete: this.#nameKey(previous.name) }] : []),
        ...also,
      ]);
    } catch (error) {
      if (!(error instanceof ConditionFailed && error.index === 1)) throw error;
      throw new SourcemarkError(
        "already_exists",
        `A ${this.kind} named "${name}" exists already. Choose another name, or update that one.`,
      );
    }
  }

  /** Frees the name. The versions stay, out of the API's reach, for the calls that captured them. */
  async remove(table: Table, current: V, also: Write[] = []): Promise<void> {
    await table.write([
      { delete: this.#headKey(current.id), if: { rev: current.versionNum } },
      { delete: this.#nameKey(current.name) },
      keepPlaceWrite(current.id),
      ...also,
    ]);
  }

  partitionOf(id: string): string {
    return `${this.kind}#${id}`;
  }

  #headKey(id: string): Key {
    return { pk: `${this.kind}s`, sk: id };
  }

  #nameKey(name: string): Key {
    return { pk: `${this.kind}-name#${name}`, sk: "head" };
  }

  #versionKey(id: string, versionNum: number): Key {
    return { pk: this.partitionOf(id), sk: `version#${versionPosition(versionNum)}` };
  }
}
