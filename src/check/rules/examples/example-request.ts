import { addressOf } from '../../../formats/http/paths.ts'
import { contradictionIn, matchingRequest, treatsPostAsPut } from '../../examples/requests/contradiction.ts'
import { DescribedApis } from '../../examples/requests/described.ts'
import { type ApiSection, apiSectionsOf, type SampleRequest } from '../../examples/requests/sections.ts'
import { defineRule } from '../rule.ts'

interface Note {
  /** The sections whose requests may contradict them, which depends on the other pages. */
  doubtful: ApiSection[]
  /** The hosts of the requests that agree with their sections. */
  hosts: string[]
  postIsPut: boolean
  /** Every request, on a site with an OpenAPI description. */
  requests: SampleRequest[]
}

const table = '| Method | Path |\n| --- | --- |\n| `DELETE` | `/rooms/:name` |\n'
const request = (path: string): string =>
  `## Delete a room\n\n${table}\n\`\`\`shell-session\n$ curl --request DELETE https://api.example.com/v1/${path}\n\`\`\`\n`

export const exampleRequest = defineRule<Note>({
  id: 'example-request',
  severity: 'warning',
  family: 'examples',
  summary: 'A `curl` example contradicts its section, or the OpenAPI description.',
  explanation:
    'A section states an endpoint in a table with Method and Path columns, or in a line, a heading or a code block such as `GET /rooms/:name`. ' +
    'One of its `curl` commands must call that endpoint; the others may set things up. Either side may be the wrong one, so the finding shows both. ' +
    'With `openapi` in the config, a request to one of its servers must also have a path, a method and JSON fields that the description has.',
  examples: [
    {
      title: 'A request copied from another section',
      wrong: { 'content/docs/index.mdx': request('sensors/door') },
      message: 'the example calls DELETE /v1/sensors/door, but its section says DELETE /rooms/:name',
      right: { 'content/docs/index.mdx': request('rooms/lab') },
    },
  ],
  checkPage(page): Note | undefined {
    const postIsPut = treatsPostAsPut(page.text)
    const withBodies = Boolean(page.config.openapi?.length)
    const hasCurl = page.codeBlocks.some(({ value }) => value.includes('curl'))
    const sections = hasCurl ? apiSectionsOf(page, { withBodies }) : []
    const requests = withBodies ? sections.flatMap((section) => section.requests) : []
    const doubtful: ApiSection[] = []
    const hosts = new Set<string>()
    for (const section of sections.filter(({ endpoints }) => endpoints.length > 0)) {
      const match = matchingRequest(section)
      if (match) hosts.add(addressOf(match.url).host)
      else doubtful.push(section)
    }
    return postIsPut || doubtful.length + hosts.size + requests.length > 0
      ? { doubtful, hosts: [...hosts], postIsPut, requests }
      : undefined
  },
  related: {
    areNeededBy: ({ doubtful, requests }) => doubtful.length + requests.length > 0,
    pagesOf: ({ pages }, reader) => reader.mentioning(pages, (text) => /curl|PUT/.test(text)),
    bearingOf: ({ note: { postIsPut, hosts } }) =>
      postIsPut || hosts.length > 0 ? [postIsPut, hosts] : undefined,
  },
  checkRelease({ site, release, notes, report }): void {
    const own = notes.map(({ note }) => note)
    const habits = {
      postIsPut: own.some(({ postIsPut }) => postIsPut),
      hosts: new Set(own.flatMap(({ hosts }) => hosts)),
    }
    for (const section of own.flatMap(({ doubtful }) => doubtful)) {
      const finding = contradictionIn(section, habits)
      if (finding) report(finding)
    }
    const described = new DescribedApis(release.apis ?? [], site.config.siteUrl, habits.postIsPut)
    for (const request of own.flatMap(({ requests }) => requests))
      for (const finding of described.findingsIn(request)) report(finding)
  },
})
