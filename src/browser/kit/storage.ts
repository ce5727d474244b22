// A browser may refuse storage altogether. The site then works, and forgets.

type Area = 'localStorage' | 'sessionStorage'

export function recall(key: string, area: Area = 'localStorage'): string {
  try {
    return window[area].getItem(`plumbdoc:${key}`) ?? ''
  } catch {
    return ''
  }
}

export function remember(key: string, value: string, area: Area = 'localStorage'): void {
  try {
    window[area].setItem(`plumbdoc:${key}`, value)
  } catch {}
}
