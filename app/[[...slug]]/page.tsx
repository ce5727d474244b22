import { docs } from '../docs.ts'

export const dynamicParams = false
export const generateStaticParams = docs.generateStaticParams
export const generateMetadata = docs.generateMetadata
export default docs.Page
