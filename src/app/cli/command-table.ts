import type { Command } from 'commander';

/** Loads a module that exports, under the command's name, a function that adds its arguments, flags and action. */
type Loader = () => Promise<Readonly<Record<string, (command: Command) => void>>>;

/** This table is enough to print the help, so a run loads the code of one command at most, and starts quickly. */
export const COMMANDS: Readonly<Record<string, readonly [description: string, load: Loader]>> = {
  serve: ['serve the API and the web app', () => import('./commands/operations.js')],
  select: ['select a drive for a duty', () => import('./commands/selection.js')],
  coupling: ['select a chain coupling', () => import('./commands/selection.js')],
  options: ['the choices that can still lead to a drive or coupling', () => import('./commands/options.js')],
  check: ['check a given drive', () => import('./commands/selection.js')],
  rate: ['how much a given drive can carry', () => import('./commands/selection.js')],
  geometry: ['links from centers, or centers from links', () => import('./commands/selection.js')],
  explain: ["every rule's outcome for one candidate of a decision", () => import('./commands/selection.js')],
  'why-not': ['why not another chain or coupling, in short, for a customer', () => import('./commands/why-not.js')],
  parts: ["what to order for a decision's drive or coupling, with its prices", () => import('./commands/parts.js')],
  order: ["record an order from a quote, if today's rules accept it", () => import('./commands/selection.js')],
  identify: ['name a chain from its measurements, and say whether it is worn out', () => import('./commands/wear.js')],
  stages: ['select a drive in stages, for a large ratio', () => import('./commands/layout.js')],
  path: ['lay a chain around any sprockets', () => import('./commands/layout.js')],
  layout: ["a decision's drive as a drawing, a parts list or a path", () => import('./commands/layout.js')],
  sprocket: ['draw a sprocket with its true tooth form', () => import('./commands/layout.js')],
  batch: ['select a drive or a coupling for each row of a CSV, TSV or xlsx file', () => import('./commands/batch.js')],
  init: ['copy the shipped rulebook into a folder, to edit', () => import('./commands/rulebook.js')],
  rulebook: ['check, test, preview, publish, export and roll back rules', () => import('./commands/rulebook.js')],
  drafts: ['store, approve, schedule and publish drafts of the rulebook', () => import('./commands/drafts.js')],
  workbook: ["export and import the rulebook's tables as one xlsx workbook", () => import('./commands/workbook.js')],
  catalog: ['import catalog tables; check and export ratings', () => import('./commands/catalog.js')],
  prices: ['upload and export price lists, and show their history', () => import('./commands/prices.js')],
  audit: ['search, replay, verify and archive the decision log', () => import('./commands/audit.js')],
  recall: [
    'list the stored decisions whose drive or coupling is overloaded by the active revision',
    () => import('./commands/recall.js'),
  ],
  datasheet: ["show a decision's calculation, worked by its own revision", () => import('./commands/datasheet.js')],
  token: ['create, list and revoke tokens', () => import('./commands/operations.js')],
  backup: [
    'copy the whole store into a new data folder, while the service runs',
    () => import('./commands/operations.js'),
  ],
  'move-to-postgres': [
    'copy the data folder, whole, into the empty database at DATABASE_URL',
    () => import('./commands/operations.js'),
  ],
};
