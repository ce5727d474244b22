import { closeSync, openSync, readFileSync, readSync } from 'node:fs'
import { imageSize } from 'image-size'

export interface Size {
  width: number
  height: number
}

const header = Buffer.alloc(16_384)
/** EXIF orientations from this one up turn the image on its side. */
const firstSidewaysOrientation = 5

/** An image's size as shown, or nothing when the file is not one that we can measure. */
export function measureImage(path: string): Size | undefined {
  if (!/\.(?:png|jpe?g|gif|svg|webp|avif|bmp)$/i.test(path)) return undefined
  for (const read of [readHeader, (file: string): Buffer => readFileSync(file)]) {
    try {
      const { width, height, orientation = 1 } = imageSize(read(path))
      return orientation < firstSidewaysOrientation ? { width, height } : { width: height, height: width }
    } catch {
      // The size may lie further in, or nowhere.
    }
  }
  return undefined
}

function readHeader(path: string): Buffer {
  const descriptor = openSync(path, 'r')
  try {
    return header.subarray(0, readSync(descriptor, header))
  } finally {
    closeSync(descriptor)
  }
}
