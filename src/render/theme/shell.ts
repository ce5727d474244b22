import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type ComponentType, createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { type SlotName, slotPattern } from '../../../components/theme/slot.ts'
import { distFolder } from '../../base/package-paths.ts'

/** HTML by slot. A slot that is not given stays empty. */
export type Slots = Partial<Record<SlotName, string>>

/** Reads a style sheet or script that was made when the package was compiled. */
export const readShellFile = (name: string): string => readFileSync(join(distFolder, 'shell', name), 'utf8')

/** The frame is cut at its slots before any is filled, so what fills one is never taken for another. */
export function prepareFrame(frame: ComponentType): (slots: Slots) => string {
  const pieces = `<!DOCTYPE html>${renderToStaticMarkup(createElement(frame))}`.split(slotPattern)
  return (slots) =>
    pieces.map((piece, index) => (index % 2 ? (slots[piece as SlotName] ?? '') : piece)).join('')
}
