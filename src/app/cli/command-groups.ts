import type { Command } from 'commander';

type AddCommands = (program: Command) => void;

export interface CommandGroup {
  /** The names and descriptions of the group's commands. A test compares them with those that `load` adds. */
  readonly commands: Readonly<Record<string, string>>;
  load(): Promise<AddCommands[]>;
}

/** This table is enough to print the help, so a run loads the code of one group at most, and starts quickly. */
export const COMMAND_GROUPS: readonly CommandGroup[] = [
  {
    commands: { serve: 'serve the API and the web app' },
    load: async () => [(await import('./commands/serve.js')).addServe],
  },
  {
    commands: {
      select: 'select a drive for a duty',
      coupling: 'select a chain coupling',
      check: 'check a given drive',
      rate: 'how much a given drive can carry',
      geometry: 'links from centers, or centers from links',
      explain: "every rule's outcome for one candidate of a decision",
    },
    load: async () => [(await import('./commands/selection.js')).addSelection],
  },
  {
    commands: {
      stages: 'select a drive in stages, for a large ratio',
      path: 'lay a chain around any sprockets',
      layout: "a decision's drive as a drawing, a parts list or a path",
      sprocket: 'draw a sprocket with its true tooth form',
    },
    load: async () => [(await import('./commands/layout.js')).addLayout],
  },
  {
    commands: { batch: 'select a drive or a coupling for each row of a CSV, TSV or xlsx file' },
    load: async () => [(await import('./commands/batch.js')).addBatch],
  },
  {
    commands: {
      init: 'copy the shipped rulebook into a folder, to edit',
      rulebook: 'check, test, preview, publish, export and roll back rules',
      drafts: 'store, approve, schedule and publish drafts of the rulebook',
      workbook: "export and import the rulebook's tables as one xlsx workbook",
    },
    load: async () => [
      (await import('./commands/rulebook.js')).addRulebook,
      (await import('./commands/drafts.js')).addDrafts,
      (await import('./commands/workbook.js')).addWorkbook,
    ],
  },
  {
    commands: { catalog: 'check, import and export rating tables' },
    load: async () => [(await import('./commands/catalog.js')).addCatalog],
  },
  {
    commands: {
      audit: 'search, verify and archive the decision log',
      recall: 'list the stored decisions whose drive or coupling is overloaded by the active revision',
      datasheet: "show a decision's calculation, worked by its own revision",
    },
    load: async () => [
      (await import('./commands/audit.js')).addAudit,
      (await import('./commands/recall.js')).addRecall,
      (await import('./commands/datasheet.js')).addDatasheet,
    ],
  },
  {
    commands: {
      token: 'create, list and revoke tokens',
      backup: 'copy the whole store into a new data folder, while the service runs',
      'move-to-postgres': 'copy the data folder, whole, into the empty database at DATABASE_URL',
    },
    load: async () => [(await import('./commands/operations.js')).addOperations],
  },
];
