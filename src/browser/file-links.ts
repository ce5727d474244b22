/** Points links that kept their publisher's path, such as `/img/a.png`, at the file under the base path. */
export function mendFileLinks(): void {
  for (const link of document.querySelectorAll<HTMLAnchorElement>('a[data-file-href]')) {
    link.href = link.dataset.fileHref ?? link.href
  }
}
