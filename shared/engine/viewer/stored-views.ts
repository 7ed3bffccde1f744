import pLimit from "p-limit";
import { SourcemarkError } from "../../core/errors.ts";
import { hashOf } from "../../core/ids.ts";
import type { Services } from "../../core/ports/services.ts";
import { callFolder } from "../../store/calls.ts";
import { readFile } from "../events/arrivals.ts";
import type { PageOutline, PageView } from "./page-view.ts";
import { keyOfSource, type ViewSource } from "./sources.ts";

type StoredPage = PageOutline & { attachment?: number };

const FILES_AT_ONCE = 16;
const underWay = new Map<string, Promise<Uint8Array>>();

/** A source's pages. Each is worked out when it is first asked for, and then kept in the call's folder. */
export class StoredViews {
  readonly #services: Services;
  readonly #source: ViewSource;
  readonly #folder: string;

  constructor(services: Services, source: ViewSource) {
    this.#services = services;
    this.#source = source;
    this.#folder = `${callFolder(source.callID)}view/${hashOf(keyOfSource(source)).slice(0, 32)}/`;
  }

  async outline(): Promise<PageOutline[]> {
    return (await this.#pages()).map(({ attachment: _, ...outline }) => outline);
  }

  /** `position` counts the outline's pages from 0. */
  async page(position: number): Promise<PageView> {
    const page = await this.#require(position);
    return this.#kept(`page-${position}.json`, async () => {
      const { compute, files } = this.#services;
      const file =
        page.attachment === undefined
          ? await readFile(this.#services, this.#source)
          : { bytes: await this.#read(`attachment-${page.attachment}`) };
      const { view, image } = await compute.run("drawPage", { file, number: page.number });
      await files.put(`${this.#folder}page-${position}.jpeg`, image);
      return view;
    });
  }

  async image(position: number): Promise<Uint8Array> {
    if (!(await this.#require(position)).printed)
      throw new SourcemarkError("not_found", "This page is text and has no picture. Get its words.");
    await this.page(position);
    return this.#read(`page-${position}.jpeg`);
  }

  #pages(): Promise<StoredPage[]> {
    return this.#kept("outline.json", async () => {
      const { pages, attachments } = await this.#services.compute.run("outlineSource", {
        file: await readFile(this.#services, this.#source),
        contentSelector: this.#source.contentSelector,
      });
      const limit = pLimit(FILES_AT_ONCE);
      const put = (name: string, bytes: Uint8Array) => this.#services.files.put(this.#folder + name, bytes);
      await Promise.all([
        ...attachments.map(({ bytes }, index) => limit(() => put(`attachment-${index}`, bytes))),
        ...pages.map(({ view }, index) => view && limit(() => put(`page-${index}.json`, encode(view)))),
      ]);
      return pages.map(({ outline, attachment }) => ({ ...outline, attachment }));
    });
  }

  async #require(position: number): Promise<StoredPage> {
    const pages = await this.#pages();
    const page = pages[position];
    if (page) return page;
    throw new SourcemarkError("not_found", `The source has ${pages.length} pages. Count them from 0.`);
  }

  async #read(name: string): Promise<Uint8Array> {
    const bytes = await this.#services.files.get(this.#folder + name);
    if (bytes) return bytes;
    throw new SourcemarkError(
      "file_missing",
      `A stored file is gone. Remove ${this.#folder} to have it made again.`,
    );
  }

  /** `make` stores whatever belongs with its result first, so the result's file marks the work as done. */
  async #kept<T>(name: string, make: () => Promise<T>): Promise<T> {
    const { files } = this.#services;
    const key = this.#folder + name;
    const load = async () => {
      const stored = await files.get(key);
      if (stored) return stored;
      const made = encode(await make());
      await files.put(key, made);
      return made;
    };
    const loading = underWay.get(key) ?? load().finally(() => underWay.delete(key));
    underWay.set(key, loading);
    return JSON.parse(new TextDecoder().decode(await loading));
  }
}

const encode = (value: unknown) => Buffer.from(JSON.stringify(value));
