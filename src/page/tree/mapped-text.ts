import type { SourceFile } from '../../base/files/sources.ts'
import { type Location, lastAtOrBelow } from '../../base/text/location.ts'

/** Text put together from pieces of several files, which remembers where each piece came from. */
export class MappedText {
  text = ''
  private readonly starts: number[] = []
  private readonly origins: Array<{ source: SourceFile; start: number; end: number }> = []

  copy(source: SourceFile, start: number, end: number): void {
    if (end > start) this.stand(source.text.slice(start, end), source, start, end)
  }

  /** Adds text that stands for a range of a file without being a copy of it. */
  stand(text: string, source: SourceFile, start: number, end: number): void {
    this.starts.push(this.text.length)
    this.origins.push({ source, start, end })
    this.text += text
  }

  /** Adds text that no file holds, such as indentation. */
  pad(text: string): void {
    this.text += text
  }

  locate(offset: number, length?: number): Location | undefined {
    const index = lastAtOrBelow(this.starts, offset)
    const origin = this.origins[index]
    if (!origin) return undefined
    const into = Math.max(0, offset - (this.starts[index] ?? 0))
    return origin.source.locate(Math.min(origin.start + into, origin.end), length)
  }
}
