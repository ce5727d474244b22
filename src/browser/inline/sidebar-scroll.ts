import { placeSidebar } from '../page/sidebar.ts'

placeSidebar()
