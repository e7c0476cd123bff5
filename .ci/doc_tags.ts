// Fails if a public function, method or constructor lacks a tag in its doc comment.
//
//   deno run -A .ci/doc_tags.ts [part of a path ...]
//
// Each needs a `@param` for every parameter, and a `@returns` unless it returns nothing.
// No tool can list all that a function may throw. So `@throws` is demanded where the
// function's own body throws or checks an argument, and is otherwise left to its author.

import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { callable, isPublic, publicSymbols } from "./public_symbols.ts";

const THROWS = /\bthrow |\bcheck[A-Z]\w*\(|\bto\w*Millis\(/;

/** Gives the name and the declarations of each of a symbol's functions. */
function* functionsOf({ name, declarations }) {
  const functions = declarations.filter(({ kind }) => kind === "function");
  if (functions.length > 0) yield [name, functions];
  for (const { def } of declarations) {
    const members = [
      ...def?.constructors ?? [],
      ...def?.methods ?? [],
      ...def?.callSignatures ?? [],
    ].filter((member) => isPublic(member) && !/[gs]etter/.test(member.kind));
    yield* Map.groupBy(
      members,
      (member) => `${name}${member.isStatic ? "." : "#"}${member.name ?? ""}`,
    );
  }
}

const definitionOf = (item) => item.functionDef ?? item.def ?? item;

/** The source is formatted, so a body ends at the first brace that is indented as its start is. */
function bodyOf({ location }) {
  const lines = Deno.readTextFileSync(new URL(location.filename))
    .split(/\r?\n/).slice(location.line);
  const indent = /^ */.exec(lines[0])[0];
  const end = lines.findIndex((line, i) =>
    line === `${indent}}` || i === 0 && line.endsWith("{}")
  );
  return lines.slice(1, end).join("\n");
}

function nameOf(parameter) {
  const inner = parameter.left ?? parameter.arg;
  return inner ? nameOf(inner) : parameter.name;
}

function* faultsOf(signature, lacksThrows) {
  const { params = [], returnType } = definitionOf(signature);
  const tags = signature.jsDoc?.tags ?? [];
  const tagsOf = (kind) => tags.filter((tag) => tag.kind === kind);

  const names = params.map(nameOf).filter((name) => name !== "this");
  const described = tagsOf("param").map(({ name }) => name);
  if (names.includes(undefined)) yield "has a parameter without a name";
  else if (`${names}` !== `${described}`) {
    yield `needs @param for (${names.join(", ")}), and has (${
      described.join(", ")
    })`;
  }
  const returnsValue = !!returnType && returnType.repr !== "void";
  if (returnsValue !== tagsOf("return").length > 0) {
    yield returnsValue ? "needs @returns" : "has @returns, but no result";
  }
  if (lacksThrows) yield "needs @throws";
  for (const { kind, doc } of tags) {
    const needsText = ["param", "return", "throws"].includes(kind);
    if (needsText && !doc?.trim()) yield `has a @${kind} with no text`;
  }
}

let passed = 0;
let failed = 0;
for (const symbol of await publicSymbols()) {
  for (const [name, overloads] of functionsOf(symbol)) {
    const withBody = overloads.find((item) => definitionOf(item).hasBody);
    const mayThrow = !!withBody && THROWS.test(bodyOf(withBody));
    const signatures = callable(overloads);
    // Which overload can throw cannot be told from the one body that they share.
    const lacksThrows = mayThrow &&
      !signatures.some(({ jsDoc }) =>
        jsDoc?.tags?.some(({ kind }) => kind === "throws")
      );
    for (const signature of signatures) {
      const { filename, line } = signature.location;
      const path = relative(".", fileURLToPath(filename));
      const isChosen = Deno.args.length === 0 ||
        Deno.args.some((part) => path.includes(part));
      if (!isChosen) continue;
      const faults = [...faultsOf(signature, lacksThrows)];
      if (faults.length === 0) passed++;
      else {
        failed++;
        console.error(`${path}:${line + 1} ${name} ${faults.join("; ")}`);
      }
    }
  }
}
console.log(`${passed} passed, ${failed} failed`);
if (failed > 0 || passed === 0) Deno.exit(1);
