import type { Command } from 'commander';

interface CommandGroup {
  /** The description of each command, by its name. */
  readonly commands: Readonly<Record<string, string>>;
  /** Loads the module whose `definitions` give each command its arguments, flags and action. */
  readonly load: () => Promise<{ definitions: Readonly<Record<string, (command: Command) => void>> }>;
}

/** This table is enough to print the help, so a run loads the code of one group at most, and starts quickly. */
export const COMMAND_GROUPS: readonly CommandGroup[] = [
  { commands: { serve: 'serve the API and the web app' }, load: () => import('./commands/serve.js') },
  {
    commands: {
      select: 'select a drive for a duty',
      coupling: 'select a chain coupling',
      check: 'check a given drive',
      rate: 'how much a given drive can carry',
      geometry: 'links from centers, or centers from links',
      explain: "every rule's outcome for one candidate of a decision",
    },
    load: () => import('./commands/selection.js'),
  },
  {
    commands: {
      stages: 'select a drive in stages, for a large ratio',
      path: 'lay a chain around any sprockets',
      layout: "a decision's drive as a drawing, a parts list or a path",
      sprocket: 'draw a sprocket with its true tooth form',
    },
    load: () => import('./commands/layout.js'),
  },
  {
    commands: { batch: 'select a drive or a coupling for each row of a CSV, TSV or xlsx file' },
    load: () => import('./commands/batch.js'),
  },
  {
    commands: {
      init: 'copy the shipped rulebook into a folder, to edit',
      rulebook: 'check, test, preview, publish, export and roll back rules',
    },
    load: () => import('./commands/rulebook.js'),
  },
  {
    commands: { drafts: 'store, approve, schedule and publish drafts of the rulebook' },
    load: () => import('./commands/drafts.js'),
  },
  {
    commands: { workbook: "export and import the rulebook's tables as one xlsx workbook" },
    load: () => import('./commands/workbook.js'),
  },
  {
    commands: { catalog: 'check, import and export rating tables' },
    load: () => import('./commands/catalog.js'),
  },
  {
    commands: { audit: 'search, verify and archive the decision log' },
    load: () => import('./commands/audit.js'),
  },
  {
    commands: { recall: 'list the stored decisions whose drive or coupling is overloaded by the active revision' },
    load: () => import('./commands/recall.js'),
  },
  {
    commands: { datasheet: "show a decision's calculation, worked by its own revision" },
    load: () => import('./commands/datasheet.js'),
  },
  {
    commands: {
      token: 'create, list and revoke tokens',
      backup: 'copy the whole store into a new data folder, while the service runs',
      'move-to-postgres': 'copy the data folder, whole, into the empty database at DATABASE_URL',
    },
    load: () => import('./commands/operations.js'),
  },
];
