// As much of CBOR as Pagefind's files use: whole numbers, text and lists.
// Text is kept as one character for each byte, so that it sorts as Pagefind sorts it.

const kinds = { number: 0, negative: 1, text: 3, list: 4 }

export type Plain = number | string | Plain[]

export class CborReader {
  constructor(
    readonly bytes: Buffer,
    public position = 0,
  ) {}

  /** A number's value, or the length of a text or a list. */
  head(): number {
    const short = (this.bytes[this.position++] as number) & 31
    if (short < 24) return short
    if (short === 24) return this.bytes[this.position++] as number
    const size = short === 25 ? 2 : 4
    this.position += size
    return this.bytes.readUIntBE(this.position - size, size)
  }

  text(): string {
    const length = this.head()
    this.position += length
    return this.bytes.toString('latin1', this.position - length, this.position)
  }

  /** Passes over a list of numbers, and gives its length. */
  skipNumbers(): number {
    const count = this.head()
    const { bytes } = this
    let { position } = this
    for (let left = count; left > 0; left--) {
      const short = (bytes[position] as number) & 31
      position += short < 24 ? 1 : 1 + (1 << (short - 24))
    }
    this.position = position
    return count
  }

  value(): Plain {
    const kind = (this.bytes[this.position] as number) >> 5
    if (kind === kinds.text) return this.text()
    if (kind === kinds.number) return this.head()
    if (kind === kinds.negative) return -1 - this.head()
    if (kind === kinds.list) return Array.from({ length: this.head() }, () => this.value())
    throw new Error('Pagefind wrote an index in a form that plumbdoc does not know')
  }
}

export class CborWriter {
  private bytes = Buffer.allocUnsafe(1 << 16)
  private length = 0

  number(value: number): void {
    this.head(kinds.number, value)
  }

  /** Its items follow. */
  list(length: number): void {
    this.head(kinds.list, length)
  }

  text(text: string): void {
    this.head(kinds.text, text.length)
    this.reserve(text.length)
    this.length += this.bytes.write(text, this.length, 'latin1')
  }

  /** Takes no negative number. */
  value(value: Plain): void {
    if (typeof value === 'number') this.number(value)
    else if (typeof value === 'string') this.text(value)
    else {
      this.list(value.length)
      for (const item of value) this.value(item)
    }
  }

  /** Byte by byte, as the pieces are too short to repay a call into Node. */
  copy(source: Buffer, start: number, end: number): void {
    this.reserve(end - start)
    const { bytes } = this
    let { length } = this
    for (let index = start; index < end; index++) bytes[length++] = source[index] as number
    this.length = length
  }

  written(): Buffer {
    return this.bytes.subarray(0, this.length)
  }

  private head(kind: number, value: number): void {
    this.reserve(5)
    const size = value < 24 ? 0 : value < 0x100 ? 1 : value < 0x10000 ? 2 : 4
    this.bytes[this.length++] = (kind << 5) | (size === 0 ? value : 24 + (size >> 1))
    for (let byte = size - 1; byte >= 0; byte--) this.bytes[this.length++] = value >>> (8 * byte)
  }

  private reserve(more: number): void {
    if (this.length + more > this.bytes.length)
      this.bytes = Buffer.concat([this.written()], 2 * (this.length + more))
  }
}
