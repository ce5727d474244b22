import { recall } from './storage.ts'

const root = document.documentElement
root.classList.add('js')
root.dataset.theme = recall('theme') || 'system'
