/** Adds to a list that is seldom longer than one. V8 would give an empty array room for 17 at its first `push`. */
export function appended<T>(list: T[] | undefined, item: T): T[] {
  if (!list) return [item];
  list.push(item);
  return list;
}
