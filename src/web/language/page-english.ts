/**
 * Page text in English. It is compiled in, so that a wrong code is a type error, and a page can say that the service
 * is down. In the bundle it also takes the place of the service's English: see vite.config.js.
 */
import core from '../../../locales/en/core.json' with { type: 'json' };
import batch from '../../../locales/en/web-batch.json' with { type: 'json' };
import bill from '../../../locales/en/web-bill.json' with { type: 'json' };
import layout from '../../../locales/en/web-layout.json' with { type: 'json' };
import prices from '../../../locales/en/web-prices.json' with { type: 'json' };
import select from '../../../locales/en/web-select.json' with { type: 'json' };
import sheet from '../../../locales/en/web-sheet.json' with { type: 'json' };
import whyNot from '../../../locales/en/web-why-not.json' with { type: 'json' };
import web from '../../../locales/en/web.json' with { type: 'json' };

export const ENGLISH = { ...core, ...web, ...select, ...sheet, ...layout, ...batch, ...bill, ...whyNot, ...prices };
