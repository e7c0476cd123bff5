// The package's public symbols, as `deno doc` describes them.

export function isPublic({ accessibility, jsDoc }) {
  return accessibility !== "private" &&
    !jsDoc?.tags?.some(({ kind }) => kind === "ignore");
}

/** Leaves out the implementation of an overloaded function, which no caller sees. */
export function callable(items) {
  const hasBody = (item) => (item.functionDef ?? item.def ?? item).hasBody;
  const isOverloadOf = (item) => (other) =>
    !hasBody(other) && other.kind === item.kind && other.name === item.name &&
    other.isStatic === item.isStatic;
  return items?.filter((item) =>
    !hasBody(item) || !items.some(isOverloadOf(item))
  );
}

async function symbolsOf(module, prefix = "") {
  const { stdout, success } = await new Deno.Command(Deno.execPath(), {
    args: ["doc", "--json", new URL(`../${module}`, import.meta.url).href],
    stderr: "inherit",
  }).output();
  if (!success) Deno.exit(1);
  const { nodes } = JSON.parse(new TextDecoder().decode(stdout));
  return Object.values(nodes)[0].symbols.map(({ name, declarations }) => ({
    name: prefix + name,
    declarations: declarations.filter((one) =>
      one.declarationKind === "export"
    ),
  }));
}

/** Each has its `name` and its `declarations`. */
export async function publicSymbols() {
  // `deno doc` leaves out what a namespace re-exports, so that is read by itself.
  return [
    ...await symbolsOf("mod.ts"),
    ...await symbolsOf("src/executors.ts", "Executors."),
  ];
}
