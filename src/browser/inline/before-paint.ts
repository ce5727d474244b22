import { recall } from '../kit/storage.ts'

const root = document.documentElement
root.classList.add('js')
root.dataset.theme = recall('theme') || 'system'
