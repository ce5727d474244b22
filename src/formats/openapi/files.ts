import { posix } from 'node:path'
import { joinFile } from '../../base/files/paths.ts'
import { SourceFile, type Sources } from '../../base/files/sources.ts'
import type { PendingFinding } from '../../base/finding.ts'
import { hashOf } from '../../base/hash.ts'
import { limits } from '../../base/limits.ts'
import type { Location } from '../../base/text/location.ts'
import { misspelt, nearest } from '../../base/text/nearest.ts'
import { decodeUrlPart } from '../../base/text/url.ts'
import { Document } from './document.ts'
import { ApiNode } from './node.ts'

type Fault = Omit<PendingFinding, 'rule' | 'at'>

/** What lies under these is the user's data, in which `$ref` may be a key like any other. */
const dataKeys = /^(?:example|value|default|enum|const|x-(?!code-?samples$|webhooks$).*)$/i
/** The keys under these are names that the user chose. */
const nameHolders = /^(?:properties|responses|schemas|definitions|parameters|headers)$/

/** The preview and the editor read a description again after each edit, and most of its files are as they were. */
const parsed = new Map<string, { hash: string; document: Document }>()

/** The files of one description: the one that the config names, and all that its references lead to. */
export class DescriptionFiles {
  readonly findings: PendingFinding[] = []
  /** Nothing when the first file cannot be read. */
  readonly root: ApiNode | undefined
  private readonly roots = new Map<string, ApiNode | Fault | undefined>()
  private readonly targets = new Map<Document, Map<string, ApiNode | Fault | undefined>>()

  /** `namedAt` is where the config names the file. */
  constructor(
    private readonly sources: Sources,
    private readonly file: string,
    namedAt: () => Location,
  ) {
    const root = this.open(file)
    this.root = root instanceof ApiNode ? root : undefined
    if (this.root) this.visit(this.root)
    else if (root) this.report(namedAt(), root as Fault)
  }

  get files(): string[] {
    return [...this.roots.keys()]
  }

  /** Changes with any of the files. */
  get hash(): string {
    return hashOf(
      [...this.roots]
        .map(([file, root]) => file + (root instanceof ApiNode ? this.sources.hash(file) : ''))
        .join(),
    )
  }

  report(at: Location, fault: Fault): void {
    this.findings.push({ rule: 'openapi-invalid', at, ...fault })
  }

  /** Nothing for a file with a finding of its own. */
  private open(file: string): ApiNode | Fault | undefined {
    if (!this.roots.has(file)) this.roots.set(file, this.refusalOf(file) ?? this.read(file))
    return this.roots.get(file)
  }

  private refusalOf(file: string): Fault | undefined {
    const [boundary, path] = [this.sources.boundaryOf(file), this.sources.pathOf(file)]
    const access = boundary.access(path)
    // A description that the build writes is often ignored by git, and so are the files in its folder.
    const isBuilt = access === 'generated' && (file === this.file || this.isBuiltWith(file))
    return access === 'open' || isBuilt
      ? undefined
      : { message: `${file} ${boundary.explain(path, access)}`, target: file }
  }

  private isBuiltWith(file: string): boolean {
    const access = this.sources.boundaryOf(this.file).access(this.sources.pathOf(this.file))
    return (
      access === 'generated' &&
      /\.(?:json|ya?ml)$/i.test(file) &&
      !posix.relative(posix.dirname(this.file), file).startsWith('..')
    )
  }

  private read(file: string): ApiNode | Fault | undefined {
    const source = this.sources.read(file, limits.descriptionBytes)
    if (!(source instanceof SourceFile))
      return { message: `${file}: ${source.message}`, suggestion: source.help, target: file }
    const [key, hash] = [`${file} ${this.sources.pathOf(file)}`, this.sources.hash(file)]
    const known = parsed.get(key)
    const document = known?.hash === hash ? known.document : new Document(source)
    parsed.set(key, { hash, document })
    const isRead = document.value !== undefined
    for (const { offset, ...mistake } of document.mistakes)
      this.report(source.locate(offset), isRead ? { ...mistake, isWarning: true } : mistake)
    if (!isRead)
      return document.mistakes.length > 0 ? undefined : { message: `${file} is empty`, target: file }
    return new ApiNode(document.value, document, (ref, holder) => {
      const target = this.resolve(ref, holder)
      return target instanceof ApiNode ? target : undefined
    })
  }

  private resolve(ref: string, holder: Document): ApiNode | Fault | undefined {
    const known = this.targets.get(holder) ?? new Map()
    this.targets.set(holder, known)
    // The entry is set first, so that a pointer whose way leads through itself ends.
    if (!known.has(ref)) known.set(ref, undefined).set(ref, this.find(ref, holder.source.file))
    return known.get(ref)
  }

  private find(ref: string, from: string): ApiNode | Fault | undefined {
    const [path = '', pointer = ''] = ref.split('#', 2).map(decodeUrlPart)
    if (/^(?:[a-z][\w+.-]*:|\/\/)/i.test(path))
      return {
        message: `${ref} is not fetched`,
        suggestion: 'copy the file into the repository',
        target: ref,
        isWarning: true,
      }
    if (/^[/\\]|\0/.test(path)) return { message: `${ref} lies outside the repository`, target: ref }
    const file = path === '' ? from : joinFile(from, `../${path.replaceAll('\\', '/')}`)
    const root = this.open(file)
    if (!(root instanceof ApiNode)) return root
    const lost = { message: `${ref} leads nowhere`, target: ref }
    if (!/^\/|^$/.test(pointer)) return anchorIn(root, pointer) ?? lost
    let node = root
    for (const escaped of pointer.split('/').slice(1)) {
      const key = escaped.replaceAll('~1', '/').replaceAll('~0', '~')
      const next = (node.own(key).raw === undefined ? node.target : node).own(key)
      if (next.raw === undefined)
        return {
          ...lost,
          ...misspelt(
            key,
            nearest(
              key,
              node.members.map(({ name }) => name),
            ),
          ),
        }
      node = next
    }
    return node
  }

  /** Follows every reference once, so that each file is read and each dead end is reported. */
  private visit(root: ApiNode): void {
    const seen = new Set<unknown>()
    const pending = [{ node: root, isData: false }]
    for (const { node, isData } of pending) {
      const { raw, ref } = node
      if (typeof raw !== 'object' || raw === null || seen.has(raw)) continue
      seen.add(raw)
      const target = ref === undefined ? undefined : this.resolve(ref, node.document)
      const isCircle = target instanceof ApiNode && node.chain.slice(1).some((each) => each.raw === raw)
      if (target instanceof ApiNode && !isCircle) pending.push({ node: target, isData })
      else if (target && !isData)
        this.report(
          node.own('$ref').locate(),
          isCircle ? { message: `${ref} leads back to itself`, target: ref } : (target as Fault),
        )
      for (const [key, value] of Object.entries(raw)) {
        if (typeof value === 'object')
          pending.push({
            node: node.own(key),
            isData: isData || (dataKeys.test(key) && !nameHolders.test(node.name)),
          })
      }
    }
  }
}

/** The schema with this `$anchor`. */
function anchorIn(root: ApiNode, name: string): ApiNode | undefined {
  const seen = new Set<unknown>()
  const pending = [root]
  for (const node of pending) {
    if (typeof node.raw !== 'object' || node.raw === null || seen.has(node.raw)) continue
    if (node.own('$anchor').raw === name) return node
    seen.add(node.raw)
    for (const key of Object.keys(node.raw)) pending.push(node.own(key))
  }
  return undefined
}
