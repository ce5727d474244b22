import type { ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import { useMessages } from '../kit/phrase.tsx'
import { asFlag, asText, type Props } from '../kit/props.ts'
import { useTools } from '../kit/tools.ts'
import { Badge } from './badge.tsx'
import { Tab } from './tab.tsx'
import { TabSet } from './tabs.tsx'

type Field = Props<'name' | 'type' | 'description' | 'enterprise' | 'hcl' | 'yaml'>
type Format = 'hcl' | 'yaml'

/** A Kubernetes resource has these at its top, and every other field under `spec`. */
const resourceFields = ['apiVersion', 'kind', 'metadata']

function fieldsIn(list: unknown, format: Format): Field[] {
  const fields: Array<Field | null> = Array.isArray(list) ? list : []
  return fields.flatMap((field) => (field && asText(field.name) && field[format] !== false ? [field] : []))
}

/** In YAML, `MeshGateway` is `meshGateway`, `TLS` is `tls` and `ACLToken` is `aclToken`. */
function nameIn(format: Format, { name }: Field): string {
  if (format === 'hcl') return String(name)
  return String(name).replace(/^[A-Z]+?(?=[A-Z][a-z]{2})|^[A-Z]+/, (start) => start.toLowerCase())
}

function asResource(fields: Field[]): unknown[] {
  const isAtTop = (field: Field): boolean => resourceFields.includes(nameIn('yaml', field))
  const inSpec = fields.filter((field) => !isAtTop(field))
  return [...fields.filter(isAtTop), ...(inSpec.length > 0 ? [{ name: 'spec', children: inSpec }] : [])]
}

function Fields({ list, format }: { list: unknown; format: Format }): ReactNode {
  const messages = useMessages()
  const { markdown } = useTools()
  const fields = fieldsIn(list, format)
  if (fields.length === 0) return null
  return (
    <ul>
      {fields.map((field, index) => {
        const type = asText(field.type)
        const text = asText(field.description) ?? asText((field.description as Field | null)?.[format])
        return (
          <li key={index} className="parameter signed">
            <span className="signature">
              <code className="parameter-name">{nameIn(format, field)}</code>{' '}
              {type && <code className="parameter-type">({type})</code>}
              {asFlag(field.enterprise) && <Badge text={messages.enterprise} color="highlight" />}
            </span>{' '}
            {text && markdown(text)}
            <Fields list={field.children} format={format} />
          </li>
        )
      })}
    </ul>
  )
}

function ConfigEntryReference({ keys, topLevel = true, children }: Props<'keys' | 'topLevel'>): ReactNode {
  const messages = useMessages()
  const panel = (format: Format, heading: string, list: unknown) => ({
    heading,
    group: format,
    content: (
      <Tab heading={heading}>
        <Fields list={list} format={format} />
      </Tab>
    ),
  })
  const inYaml = asFlag(topLevel) ? asResource(fieldsIn(keys, 'yaml')) : keys
  return (
    <>
      <TabSet
        title={undefined}
        panels={[panel('hcl', messages.fieldsAsHcl, keys), panel('yaml', messages.fieldsAsYaml, inYaml)]}
      />
      {children}
    </>
  )
}

export const configEntryReference: WritingComponent = {
  names: ['ConfigEntryReference'],
  summary:
    'A reference of fields, with one tab for HCL and one for Kubernetes YAML. The fields get no anchors, and the links in their descriptions are not checked.',
  props: {
    keys: {
      type: 'fields',
      required: true,
      help: 'The fields. Each has a `name`, and may have a `type`, a `description` in Markdown, `enterprise` and `children`. `hcl: false` or `yaml: false` leaves it out of that tab.',
    },
    topLevel: {
      type: 'flag',
      help: '`{false}` says that these are not the outermost fields, so YAML does not put them under `spec`.',
    },
  },
  examples: [
    {
      source: `<ConfigEntryReference
  keys={[
    { name: 'Kind', description: 'Always **gateway**.' },
    { name: 'TLSMode', type: 'string', enterprise: true },
  ]}
/>`,
      gives: ['>TLSMode</code>', '>tlsMode</code>', '>spec</code>', '<strong>gateway</strong>'],
    },
    {
      source: `<ConfigEntryReference topLevel={false} keys={[
  { name: 'A', yaml: false, children: [{ name: 'B', description: { hcl: 'See [this](/docs).<br><script>x' } }] },
]} />`,
      gives: ['<a href="/docs">this</a>.<br/>', '&lt;script&gt;x', 'YAML</p></div>'],
    },
  ],
  render: ConfigEntryReference,
}
