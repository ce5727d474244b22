'use client'
import { useRouter } from 'next/navigation'
import { useEffect } from 'react'

const retryMs = 1000

/** Starts the theme's scripts once React has hydrated the page, which they would otherwise change under it. */
export function PageScripts({ scripts }: { scripts: string }): null {
  useEffect(() => {
    let stop: (() => void) | undefined
    let isShown = true
    for (const src of JSON.parse(scripts) as string[]) {
      import(/* webpackIgnore: true */ /* turbopackIgnore: true */ src).then(({ start }) => {
        if (isShown && start) stop = start()
      })
    }
    return () => {
      isShown = false
      stop?.()
    }
  }, [scripts])
  return null
}

/** Under `next dev`, renders the route again when the site's files change. Next.js watches only what it bundles. */
export function FollowEdits({ href }: { href: string }): null {
  const router = useRouter()
  useEffect(() => {
    const controller = new AbortController()
    const { signal } = controller
    const hasChanged = (): Promise<unknown> =>
      fetch(href, { signal })
        .then((response) => response.json())
        .catch(() => new Promise((resolve) => setTimeout(resolve, retryMs, false)))
    void (async () => {
      while (!signal.aborted) if (await hasChanged()) return router.refresh()
    })()
    return () => controller.abort()
  }, [href, router])
  return null
}
