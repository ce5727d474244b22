// Short names for pages. A link inside the site that uses one is a `redirected-link`.
export default [
  { source: '/docs/config', destination: '/docs/configuration', permanent: true },
  { source: '/example/jobspec/:page*', destination: '/example/job-specification/:page*', permanent: true },
]
