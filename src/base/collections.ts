/** In the order that the keys are first met. */
export function groupBy<Item, Key = string>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return groups
}

/** What one list has and the other lacks, both ways. */
export function difference<Item>(a: Iterable<Item>, b: Iterable<Item>): Item[] {
  const [first, second] = [new Set(a), new Set(b)]
  return [...first, ...second].filter((item) => first.has(item) !== second.has(item))
}
