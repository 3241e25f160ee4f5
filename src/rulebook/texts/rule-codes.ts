import type { TopicFolder } from '../schemas/files.js';

type Part =
  | 'check'
  | 'title'
  | 'advice'
  | 'remedy'
  | 'alternative'
  | 'preference'
  | 'input'
  | 'help'
  | 'group'
  | 'left-out'
  | 'idle'
  | 'label'
  | 'missing'
  | 'value';

const MAX_SLUG_LENGTH = 48;

/** A name for a text that belongs to nothing with an id. */
export const slugOf = (text: string): string =>
  (text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join('-').slice(0, MAX_SLUG_LENGTH);

/** The code of a rule's text, such as rule.drive.check.wrap-angle. */
export const ruleCode = (folder: TopicFolder, part: Part, id: string): string =>
  `rule.${folder.slice('rules/'.length, -1)}.${part}.${id}`;

export const COUPLING_LUBRICATION = 'catalog.coupling-lubrication';
