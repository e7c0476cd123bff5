// Compares the public names and signatures with `api.txt`, so that a change
// shows in review. `deno task api --update` rewrites that file, unless a name
// is gone: programs that were written against a release must keep working.

import { callable, isPublic, publicSymbols } from "./public_symbols.ts";

const SNAPSHOT = new URL("api.txt", import.meta.url);

const list = (items, show, separator = ", ") =>
  (items ?? []).map(show).join(separator);
const generics = (items, show) => items?.length ? `<${list(items, show)}>` : "";
const prefixed = (prefix, node) => node ? prefix + type(node) : "";

const typeParameter = (parameter) =>
  parameter.name + prefixed(" extends ", parameter.constraint) +
  prefixed(" = ", parameter.default);

function parameter(node) {
  if (node.kind === "assign") {
    return parameter({ ...node.left, optional: true });
  }
  const name = node.kind === "rest" ? `...${node.arg.name}` : node.name ?? "_";
  return `${name}${node.optional ? "?" : ""}${prefixed(": ", node.tsType)}`;
}

const signature = (fn, arrow = ": ") =>
  `${generics(fn.typeParams, typeParameter)}(${list(fn.params, parameter)})` +
  prefixed(arrow, fn.returnType ?? fn.tsType);

const TYPES = {
  array: (item) => `${type(item)}[]`,
  conditional: (c) =>
    `${type(c.checkType)} extends ${type(c.extendsType)} ? ` +
    `${type(c.trueType)} : ${type(c.falseType)}`,
  fnOrConstructor: (fn) =>
    (fn.constructor ? "new " : "") + signature(fn, " => "),
  indexedAccess: (access) =>
    `${type(access.objType)}[${type(access.indexType)}]`,
  infer: ({ typeParam }) => `infer ${typeParameter(typeParam)}`,
  intersection: (parts) => list(parts, type, " & "),
  literal: (literal, repr) => literal.kind === "string" ? `"${repr}"` : repr,
  mapped: (m) =>
    `{ [${m.typeParam.name} in ${type(m.typeParam.constraint)}` +
    `${prefixed(" as ", m.nameType)}]${m.optional ? "?" : ""}: ${
      type(m.tsType)
    } }`,
  optional: (item) => `${type(item)}?`,
  parenthesized: (inner) => `(${type(inner)})`,
  rest: (items) => `...${type(items)}`,
  tuple: (items) => `[${list(items, type)}]`,
  typeLiteral: (body) => `{ ${list(members(body), (m) => m.join(""), "; ")} }`,
  typeOperator: ({ operator, tsType }) => `${operator} ${type(tsType)}`,
  typeRef: (ref) => ref.typeName + generics(ref.typeParams, type),
  union: (parts) => list(parts, type, " | "),
};

function type({ kind, value, repr }) {
  const text = TYPES[kind]?.(value, repr) ?? repr;
  if (!text) throw new Error(`Cannot show a type of the kind ${kind}`);
  return text;
}

/** Pairs of a member's name and the rest of its line. */
function members({ constructors, properties, methods, callSignatures }) {
  const all = [
    callable(constructors),
    properties,
    callable(methods),
    callSignatures,
  ];
  return all.flatMap((some) => some ?? []).filter(isPublic).map((member) => {
    const notes = [
      member.accessibility,
      member.isStatic && "static",
      member.isAbstract && "abstract",
      member.readonly && "readonly",
      /[gs]etter/.test(member.kind) && member.kind,
    ].filter(Boolean);
    const rest = properties?.includes(member)
      ? prefixed(": ", member.tsType)
      : signature(member.functionDef ?? member);
    return [
      member.name ?? "",
      (member.optional ? "?" : "") + rest + list(notes, (n) => ` [${n}]`, ""),
    ];
  });
}

function lines(name, { kind, def }) {
  if (kind === "namespace") return [`${name} [${kind}]`];
  if (kind === "function") return [name + signature(def)];
  const head = name + generics(def.typeParams, typeParameter);
  if (def.tsType) return [`${head} = ${type(def.tsType)} [${kind}]`];
  const bases = typeof def.extends === "string"
    ? def.extends + generics(def.superTypeParams, type)
    : list(def.extends, type);
  return [
    `${head}${bases && ` extends ${bases}`} [${kind}]`,
    ...members(def).map((member) => `${name}.${member.join("")}`),
  ];
}

const now = new Set(
  (await publicSymbols()).flatMap(({ name, declarations }) =>
    callable(declarations).flatMap((one) => lines(name, one))
  ).sort(),
);
const before = new Set(Deno.readTextFileSync(SNAPSHOT).match(/.+/g));

const namesOf = (set) =>
  new Set([...set].map((line) => /^[^ (<:?]+/.exec(line)[0]));
const removed = [...namesOf(before).difference(namesOf(now))];
for (const line of before.difference(now)) console.log(`- ${line}`);
for (const line of now.difference(before)) console.log(`+ ${line}`);
if (removed.length > 0) {
  console.error(`Public names are gone: ${removed.join(", ")}. Restore them`);
  Deno.exit(1);
}
if (Deno.args.includes("--update")) {
  Deno.writeTextFileSync(SNAPSHOT, [...now, ""].join("\n"));
} else if (before.symmetricDifference(now).size > 0) {
  console.error("The public API has changed. Run `deno task api --update`");
  Deno.exit(1);
}
