export const one = <Found extends HTMLElement>(selector: string, root: ParentNode = document): Found | null =>
  root.querySelector<Found>(selector)

export const all = <Found extends HTMLElement>(selector: string, root: ParentNode = document): Found[] => [
  ...root.querySelectorAll<Found>(selector),
]

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: Array<Node | string>
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties)
  element.append(...children)
  return element
}

let listeners = /* @__PURE__ */ new AbortController()

/** Listens to the whole window, until `stopListening`. */
export function listen<Type extends keyof WindowEventMap>(
  type: Type,
  handle: (event: WindowEventMap[Type]) => void,
): void {
  addEventListener(type, handle, { signal: listeners.signal })
}

/** For an app that changes pages without loading a new document. */
export function stopListening(): void {
  listeners.abort()
  listeners = new AbortController()
}

/** Handles plain clicks on any such element, present or future. A click that opens a new tab is left alone. */
export function onClick<Found extends HTMLElement>(
  selector: string,
  handle: (element: Found, event: MouseEvent) => void,
): void {
  listen('click', (event) => {
    const element = (event.target as Element).closest<Found>(selector)
    if (element && !(event.ctrlKey || event.metaKey || event.shiftKey)) handle(element, event)
  })
}

/** The element that a URL's fragment names. */
export function targetOf(hash: string): HTMLElement | undefined {
  const find = (id: string): HTMLElement | undefined =>
    document.getElementById(id) ?? document.getElementsByName(id)[0]
  try {
    return find(hash.slice(1)) ?? find(decodeURIComponent(hash.slice(1)))
  } catch {
    return undefined
  }
}
