// Finds, and installs when missing, the programs that the tests and the benchmark drive.
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { run } from './up-to-date.mjs'

export function findProgram(...names) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
  const paths = names.flatMap((name) =>
    folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]),
  )
  return paths.find((path) => existsSync(path))
}

export async function findBrowser() {
  const named = process.env.CHROME_PATH ?? process.env.CHROMIUM_PATH ?? process.env.CHROME_BIN
  const found = named ?? findProgram('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable')
  if (found) return found
  const downloaded = (await import('playwright-core')).chromium.executablePath()
  return existsSync(downloaded) ? downloaded : undefined
}

export function installSystemPackage(name) {
  if (findProgram('apt-get')) {
    const [command, ...prefix] = process.getuid?.() === 0 ? ['env'] : ['sudo', 'env']
    const apt = [...prefix, 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq']
    run(command, [...apt, 'update'])
    run(command, [...apt, 'install', '--yes', '--no-install-recommends', name])
  } else if (findProgram('brew')) {
    run('brew', ['install', name])
  } else {
    console.error(`Install ${name} and put it on the PATH, then run this again.`)
    process.exit(2)
  }
}

export async function installTestPrograms() {
  if (!(await findBrowser())) {
    if (findProgram('apt-get')) installSystemPackage('chromium')
    else run(process.execPath, ['node_modules/playwright-core/cli.js', 'install', 'chromium'])
  }
  if (!findProgram('nginx')) installSystemPackage('nginx')
}
