import { recall } from '../kit/storage.ts'

const root = document.documentElement
root.classList.add('js')
root.dataset.dismissed = recall('announcement')
root.dataset.theme = recall('theme') || 'system'
