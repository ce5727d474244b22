import type { ElementType } from 'react'
import { Heading, Permalink } from './anchors.tsx'
import { Badge, BadgesHeader, PluginBadge } from './badges.tsx'
import { Alert, EnterpriseAlert, Highlight, Note, Tip, Warning } from './callouts.tsx'
import { CodeBlock, CodeBlockConfig } from './code-block.tsx'
import { Accordion, Button, Checklist, Columns, Table } from './layout.tsx'
import { ImageConfig, VideoEmbed } from './media.tsx'
import { Parameter } from './parameter.tsx'
import { Placement } from './placement.tsx'
import { CodeTabs, Tab, Tabs } from './tabs.tsx'

export const writingComponents: Record<string, ElementType> = {
  // Written by name in a page.
  Accordion,
  Badge,
  BadgesHeader,
  Button,
  Checklist,
  CodeBlockConfig,
  CodeTabs,
  Columns,
  EnterpriseAlert,
  Highlight,
  ImageConfig,
  Note,
  Placement,
  PluginBadge,
  Tab,
  Tabs,
  Tag: Badge,
  Tip,
  VideoEmbed,
  Warning,
  // Made from Markdown by the pipeline.
  Alert,
  CodeBlock,
  Heading,
  Parameter,
  Permalink,
  Table,
}
