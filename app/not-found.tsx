import { docs } from './docs.ts'

export default docs.NotFound
