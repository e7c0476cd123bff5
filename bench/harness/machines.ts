// Which machine each section of docs/performance.md was measured on. The method
// names the machine of most sections, and only the other sections name their
// own. The page is the only record, so it is read before each rewrite.

import { cpus } from "node:os";

/** The marks around a section or the method. Captures the name and the text. */
const BLOCK = /<!-- ([\w-]+):start -->\s*(.*?)\s*<!-- \1:end -->/gs;

/** A block's last paragraph, if it names a machine. Captures the machine. */
const NOTE =
  /\n\nMeasured on\s(.*?)(?:,\sunless\sa\ssection\ssays\sotherwise)?\.$/s;

/** The cores, the system and the version of Deno that this process has. */
export function describeMachine(): string {
  const { os, arch } = Deno.build;
  const model = cpus()[0]?.model.trim().replace(/\s+/g, " ");
  const cores = `${navigator.hardwareConcurrency} ${arch} cores (${model})`;
  return `${cores}, ${os}, Deno ${Deno.version.deno}`;
}

/** The machine of each section of the page, by the section's name. */
export function readMachines(page: string): Map<string, string> {
  const notes = new Map<string, string | undefined>();
  for (const [, name, text] of page.matchAll(BLOCK)) {
    // `deno fmt` may have wrapped the note.
    notes.set(name!, text!.match(NOTE)?.[1]?.replace(/\s+/g, " "));
  }
  const usual = notes.get("method");
  notes.delete("method");
  const machines = new Map<string, string>();
  for (const [name, own] of notes) {
    const machine = own ?? usual;
    if (machine !== undefined) machines.set(name, machine);
  }
  return machines;
}

function mostCommon(machines: Iterable<string>): string {
  const groups = [...Map.groupBy(machines, (machine) => machine).values()];
  return groups.sort((a, b) => b.length - a.length)[0]![0]!;
}

/** Rewrites the page's notes, so that they give each section its entry of `machines`. */
export function placeMachines(
  page: string,
  machines: ReadonlyMap<string, string>,
): string {
  const usual = mostCommon(machines.values());
  function noteFor(name: string): string {
    if (name === "method") {
      return `\n\nMeasured on ${usual}, unless a section says otherwise.`;
    }
    const machine = machines.get(name) ?? usual;
    return machine === usual ? "" : `\n\nMeasured on ${machine}.`;
  }
  return page.replace(BLOCK, (_, name: string, text: string) => {
    const noted = text.replace(NOTE, "") + noteFor(name);
    return `<!-- ${name}:start -->\n\n${noted}\n\n<!-- ${name}:end -->`;
  });
}
