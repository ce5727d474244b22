/** Leaves for a URL, keeping the reader's query and fragment where it has none of its own. */
export function leaveFor(destination: string): void {
  const url = new URL(destination, location.href)
  const own = new URLSearchParams(url.search)
  const kept = location.search
    .slice(1)
    .split('&')
    .filter((pair) => ![...new URLSearchParams(pair).keys()].some((key) => own.has(key)))
  url.search = [...kept, url.search.slice(1)].filter(Boolean).join('&')
  url.hash ||= location.hash
  location.replace(url.href)
}
