// On the dev server, a thread loads a task module through a small wrapper module, which gives the
// thread Vite's `define`. Because nothing imports the wrapper, an edit of any module below it
// reloads the page. A reload is the only way in which new code reaches threads that have the old.

import { WRAPPED } from "../../task/load_export.ts";

const PREFIX = "executors-task/";

export class DevModules {
  /** By the id of each wrapper, that of its task module. */
  readonly #wrapped = new Map<string, string>();

  /** The expression for the URL from which a thread loads this module. */
  toUrl(id: string, base: string): string {
    const known = [...this.#wrapped].find(([, module]) => module === id);
    const name = id.split("/").at(-1)!.replace(/[^\w.-]/g, "_");
    const wrapper = known?.[0] ?? `\0${PREFIX}${this.#wrapped.size}/${name}.js`;
    this.#wrapped.set(wrapper, id);
    const path = `${base}@id/__x00__${wrapper.slice(1)}`;
    return `new URL(/* @vite-ignore */ ${
      JSON.stringify(path)
    }, import.meta.url).href`;
  }

  has(id: string): boolean {
    return this.#wrapped.has(id);
  }

  load(id: string): string | undefined {
    const module = this.#wrapped.get(id);
    return module &&
      `import "/@vite/env"; export * as ${WRAPPED} from ${
        JSON.stringify(module)
      };`;
  }
}
