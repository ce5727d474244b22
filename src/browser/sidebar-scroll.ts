import { placeSidebar } from './sidebar-place.ts'

placeSidebar()
