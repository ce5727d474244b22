import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createElement, type ReactNode } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { WordsContext } from '../../../components/kit/phrase.tsx'
import type { Words } from '../../../components/kit/words.ts'
import { type SlotName, slotPattern } from '../../../components/theme/slot.ts'
import { distFolder } from '../../base/runtime/package-paths.ts'

/** HTML by slot. A slot that is not given stays empty. */
export type Slots = Partial<Record<SlotName, string>>

/** Reads a style sheet or script that was made when the package was compiled. */
export const readShellFile = (name: string): string => readFileSync(join(distFolder, 'shell', name), 'utf8')

export type ToHtml = (node: ReactNode) => string

/** Renders the theme's parts in one language. */
export const htmlIn =
  (words: Words): ToHtml =>
  (node) =>
    renderToStaticMarkup(createElement(WordsContext, { value: words }, node))

/** The frame is cut at its slots before any is filled, so what fills one is never taken for another. */
export function prepareFrame(frame: string): (slots: Slots) => string {
  const pieces = `<!DOCTYPE html>${frame}`.split(slotPattern)
  return (slots) =>
    pieces.map((piece, index) => (index % 2 ? (slots[piece as SlotName] ?? '') : piece)).join('')
}
