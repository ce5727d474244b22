import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, join } from 'node:path'
import { messageOf } from '../base/errors.ts'
import type { Cache } from '../base/files/cache.ts'
import { hashOf } from '../base/hash.ts'
import { once } from '../base/runtime/once.ts'
import { packageRoot } from '../base/runtime/package-paths.ts'
import { note } from '../base/terminal.ts'
import { mainSiteOf } from '../site/model/languages.ts'
import type { Site } from '../site/model/model.ts'
import type { Size } from './article/image-sizes.ts'

/** A phone, an article, and an article on a dense screen. */
const widths = [480, 800, 1600]
/** A narrower image is about as wide as it is shown. */
const leastWidth = 1000

interface Copy {
  path: string
  width: number
}

/** The little of sharp that is used here. Its own types are there only where it is installed. */
type Sharp = (input: Buffer) => {
  rotate(): { resize(width: number): { webp(options: object): { toBuffer(): Promise<Buffer> } } }
}

/** Smaller copies of large images, in WebP. There are none unless the site has installed `sharp`. */
export class ImageCopies {
  /** Those that pages use, by path from the export's root. It grows as pages are prepared. */
  readonly files = new Map<string, Copy>()
  private readonly sharpPath = once(() => findSharp(this.site.root))
  private readonly made = new Map<string, Promise<Buffer>>()

  constructor(private readonly site: Site) {}

  /** The `srcset` of an image that gets copies. */
  srcsetOf(path: string, size: Size): string | undefined {
    if (size.width < leastWidth || !/\.(?:png|jpe?g)$/i.test(path) || !this.sharpPath()) return undefined
    const bytes = readFileSync(path)
    // A copy of an animated PNG would stand still.
    if (bytes.subarray(0, 4096).includes('acTL')) return undefined
    const hash = hashOf(bytes).replace(/\W/g, '').slice(0, 12)
    const candidates = widths.map((most) => {
      const width = Math.min(most, size.width)
      const file = `_plumbdoc/images/${hash}-${width}.webp`
      this.files.set(file, { path, width })
      return `${mainSiteOf(this.site).basePath}/${file} ${width}w`
    })
    return candidates.join(', ')
  }

  /** The bytes of one of `files`. */
  make(file: string, cache: Cache): Promise<Buffer> {
    const made = this.made.get(file) ?? this.convert(file, cache.within('images'))
    this.made.set(file, made)
    return made
  }

  private async convert(file: string, cache: Cache): Promise<Buffer> {
    const { path, width } = this.files.get(file) as Copy
    // Named for its place and not its content, so that a changed image replaces its old entry.
    const name = hashOf(path, String(width))
    const kept = cache.readEntry<string>(name)
    if (kept?.value === file && kept.blobs[0]) return kept.blobs[0]
    const original = readFileSync(path)
    try {
      const sharp: Sharp = createRequire(path)(this.sharpPath() as string)
      const copy = await sharp(original).rotate().resize(width).webp({ quality: 85 }).toBuffer()
      const smaller = copy.length < original.length ? copy : original
      cache.write(name, file, [smaller])
      return smaller
    } catch (error) {
      if (width === widths[0])
        note(`${path} is published as it is, because sharp failed: ${messageOf(error).split('\n')[0]}`)
      // Browsers know an image's format by its bytes, whatever its name.
      return original
    }
  }
}

/** It lies among the site's packages, or beside an installed plumbdoc. */
function findSharp(root: string): string | undefined {
  const isInstalled = basename(dirname(packageRoot)) === 'node_modules'
  try {
    return createRequire(join(root, 'any')).resolve('sharp', {
      paths: isInstalled ? [root, packageRoot] : [root],
    })
  } catch {
    return undefined
  }
}
