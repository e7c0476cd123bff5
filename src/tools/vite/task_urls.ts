// Finds the places where a file names a task module, by its syntax tree.

/** A node of an ESTree syntax tree. */
interface Node {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly [field: string]: unknown;
}

/** An expression that gives the URL of a task module. */
export interface TaskUrl {
  readonly start: number;
  readonly end: number;
  /** What an `import` of that module would name. */
  readonly specifier: string;
}

export interface FoundUrls {
  readonly urls: TaskUrl[];
  /** The texts of the arguments of `taskModule` that lead to no module that a build can know. */
  readonly unknown: string[];
}

/** Outside a call of `taskModule`, only such a path is taken for a task module. */
const RELATIVE_SCRIPT = /^\.\.?\/.+\.[cm]?[jt]sx?$/;
/** A thread loads these as they are. */
const ABSOLUTE_URL = /^[a-z][a-z\d+.-]+:/i;

/**
 * Finds the URLs of task modules in one file. `ownId` is the module that
 * `taskModule(import.meta.url)` is to name. Without `ownId`, such a call is left as it is.
 */
export function findTaskUrls(
  code: string,
  tree: object,
  ownId: string | undefined,
): FoundUrls {
  const nodes = [...nodesIn(tree)];
  const names = localNamesOfTaskModule(nodes);
  const urls = new Map<number, TaskUrl>();
  const add = ({ start, end }: Node, specifier: string) =>
    urls.set(start, { start, end, specifier });

  for (const node of nodes) {
    const specifier = resolvedBy(node);
    if (specifier && RELATIVE_SCRIPT.test(specifier)) add(node, specifier);
  }
  const unknown: string[] = [];
  for (const node of nodes) {
    const argument = taskModuleArgument(node, names);
    if (!argument) continue;
    const url = withoutHref(initializerOf(argument, nodes) ?? argument);
    if (isImportMeta(url, "url")) {
      if (ownId) add(url, ownId);
      continue;
    }
    const specifier = resolvedBy(url) ?? constructedBy(url);
    const isLoadedAsItIs = url.type === "ObjectExpression" ||
      ABSOLUTE_URL.test(specifier ?? leadingTextOf(url));
    if (isLoadedAsItIs) continue;
    if (specifier) add(url, specifier);
    else if (![...nodesIn(url)].some(({ start }) => urls.has(start))) {
      unknown.push(code.slice(argument.start, argument.end));
    }
  }
  return {
    urls: [...urls.values()].sort((a, b) => a.start - b.start),
    unknown,
  };
}

function* nodesIn(root: object): Generator<Node> {
  const left = [root];
  for (let value = left.pop(); value; value = left.pop()) {
    if ("type" in value) yield value as Node;
    for (const field of Object.values(value)) {
      if (typeof field === "object" && field) left.push(field);
    }
  }
}

function child(node: Node | undefined, field: string): Node | undefined {
  return node?.[field] as Node | undefined;
}

function argumentsOf(call: Node): Node[] {
  return call["arguments"] as Node[];
}

function localNamesOfTaskModule(nodes: Node[]): unknown[] {
  const aliases = nodes
    .filter((node) => child(node, "imported")?.["name"] === "taskModule")
    .map((node) => child(node, "local")!["name"]);
  return ["taskModule", ...aliases];
}

function taskModuleArgument(node: Node, names: unknown[]): Node | undefined {
  if (node.type !== "CallExpression") return undefined;
  const callee = child(node, "callee");
  const name = (child(callee, "property") ?? callee)?.["name"];
  return names.includes(name) ? argumentsOf(node)[0] : undefined;
}

/** For a variable that the file declares once, the expression that it is given. */
function initializerOf(variable: Node, nodes: Node[]): Node | undefined {
  if (variable.type !== "Identifier") return undefined;
  const declarations = nodes.filter((node) =>
    node.type === "VariableDeclarator" &&
    child(node, "id")!["name"] === variable["name"]
  );
  return declarations.length === 1 ? child(declarations[0], "init") : undefined;
}

function withoutHref(node: Node): Node {
  const isHref = child(node, "property")?.["name"] === "href";
  return isHref ? child(node, "object")! : node;
}

function isImportMeta(node: Node | undefined, member: string): boolean {
  return child(node, "object")?.type === "MetaProperty" &&
    child(node, "property")!["name"] === member;
}

/** The specifier in `import.meta.resolve("…")`. */
function resolvedBy(node: Node): string | undefined {
  const isResolve = node.type === "CallExpression" &&
    isImportMeta(child(node, "callee"), "resolve");
  return isResolve ? textOf(argumentsOf(node)[0]) : undefined;
}

/** The specifier that means the same as `new URL("…", import.meta.url)`. */
function constructedBy(node: Node): string | undefined {
  if (node.type !== "NewExpression") return undefined;
  const [first, base] = argumentsOf(node);
  const path = textOf(first);
  if (path === undefined || ABSOLUTE_URL.test(path)) return path;
  if (!isImportMeta(base, "url")) return undefined;
  return /^\w/.test(path) ? `./${path}` : path;
}

/** The value of a string that is written out. */
function textOf(node: Node | undefined): string | undefined {
  const isTemplate = node?.type === "TemplateLiteral";
  if (isTemplate && (node["expressions"] as Node[]).length > 0) {
    return undefined;
  }
  return node && leadingTextOf(node) || undefined;
}

/** As much of a string's start as is written out. */
function leadingTextOf(node: Node): string {
  if (typeof node["value"] === "string") return node["value"];
  const [first] = node["quasis"] as { value: { cooked: string } }[] ?? [];
  return first?.value.cooked ?? "";
}
