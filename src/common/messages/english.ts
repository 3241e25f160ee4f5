/** Program text in English. It is compiled in, so that a wrong code is a type error. */
import articles from '../../../locales/en/articles.json' with { type: 'json' };
import calculation from '../../../locales/en/calculation.json' with { type: 'json' };
import command from '../../../locales/en/command.json' with { type: 'json' };
import core from '../../../locales/en/core.json' with { type: 'json' };
import duty from '../../../locales/en/duty.json' with { type: 'json' };
import layout from '../../../locales/en/layout.json' with { type: 'json' };
import lists from '../../../locales/en/lists.json' with { type: 'json' };
import parts from '../../../locales/en/parts.json' with { type: 'json' };
import makers from '../../../locales/en/makers.json' with { type: 'json' };
import prices from '../../../locales/en/prices.json' with { type: 'json' };
import values from '../../../locales/en/values.json' with { type: 'json' };
import wear from '../../../locales/en/wear.json' with { type: 'json' };
import whyNot from '../../../locales/en/why-not.json' with { type: 'json' };

export const ENGLISH = {
  ...core,
  ...values,
  ...duty,
  ...layout,
  ...articles,
  ...parts,
  ...prices,
  ...wear,
  ...makers,
  ...lists,
  ...calculation,
  ...whyNot,
  ...command,
};

export type Code = keyof typeof ENGLISH;
