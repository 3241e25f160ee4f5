import { join } from 'node:path';
import compression from 'compression';
import express, { type Express } from 'express';
import { Refusal } from '../../common/refusal.js';
import { didYouMean } from '../../common/quantities/names.js';
import { PACKAGE_FOLDER } from '../../rulebook/shipped.js';
import type { Log } from '../../common/log.js';
import type { Pitchline } from '../pitchline.js';
import type { Settings } from '../settings.js';
import { apiPagePolicy, guards } from './security.js';
import { observe } from './monitoring.js';
import { openApiDocument } from './openapi/document.js';
import { problemHandler } from './problems.js';
import type { Route } from './route.js';
import { routerFor } from './router.js';
import { AUDIT } from './routes/audit.js';
import { BATCH } from './routes/batch.js';
import { DRAFTS } from './routes/drafts.js';
import { RECALL } from './routes/recall.js';
import { LAYOUT } from './routes/layout.js';
import { WORKBOOK } from './routes/workbook.js';
import { operations } from './routes/operations.js';
import { RULEBOOK } from './routes/rulebook.js';
import { SELECTING } from './routes/selection.js';
import { TABLES } from './routes/rating-tables.js';

export type AppSettings = Pick<Settings, 'private' | 'rateLimit' | 'corsOrigins' | 'proxies'>;

/** The API and the web app. */
export function createApp(pitchline: Pitchline, settings: AppSettings, log: Log): Express {
  const { registry, middleware } = observe(pitchline, log);
  const routes: Route[] = [
    ...SELECTING,
    ...LAYOUT,
    ...BATCH,
    // Before the audit routes, whose {id} would take "recall" for one.
    ...RECALL,
    ...AUDIT,
    ...RULEBOOK,
    ...DRAFTS,
    ...WORKBOOK,
    ...TABLES,
    ...operations(registry, () => openApiDocument(routes, pitchline.revisions.active, settings.private)),
  ];
  const paths = routes.map(({ path }) => path);

  const app = express();
  app.set('trust proxy', settings.proxies);
  // Hashing every answer costs time, and only the rulebook is asked for again.
  app.set('etag', false);
  app.use(middleware, guards(settings), compression({ level: 1 }));
  app.use(routerFor(routes, pitchline, settings.private));
  app.use('/reference', apiPagePolicy);
  app.use(express.static(join(PACKAGE_FOLDER, 'dist', 'web')));
  app.use(({ path }) => {
    throw new Refusal('not-found', `There is no such route.${didYouMean(path, paths)}`);
  });
  app.use(problemHandler(log));
  return app;
}
