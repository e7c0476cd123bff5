/**
 * Adds to a list that seldom has more than one item. The list is created with its first item,
 * because V8 would give an empty array room for 17 at the first `push`.
 */
export function appended<T>(list: T[] | undefined, item: T): T[] {
  if (!list) return [item];
  list.push(item);
  return list;
}
