import { join } from 'node:path';
import compression from 'compression';
import express, { type Express } from 'express';
import { Refusal } from '../../common/refusal.js';
import { didYouMean } from '../../common/quantities/names.js';
import { PACKAGE_FOLDER } from '../../rulebook/shipped.js';
import type { Log } from '../../common/log.js';
import type { Pitchline } from '../pitchline.js';
import type { Settings } from '../settings.js';
import { apiPagePolicy, securityMiddleware } from './security.js';
import { monitorRequests } from './monitoring.js';
import { openApiDocument } from './openapi/document.js';
import { problemHandler } from './problems.js';
import type { Route } from './route.js';
import { createRouter } from './router.js';
import { AUDIT_ROUTES } from './routes/audit.js';
import { BATCH_ROUTES } from './routes/batch.js';
import { DRAFT_ROUTES } from './routes/drafts.js';
import { LAYOUT_ROUTES } from './routes/layout.js';
import { WORKBOOK_ROUTES } from './routes/workbook.js';
import { operationsRoutes } from './routes/operations.js';
import { RULEBOOK_ROUTES } from './routes/rulebook.js';
import { SELECTION_ROUTES } from './routes/selection.js';
import { EDITOR_ROUTES } from './routes/editor.js';
import { RATING_TABLE_ROUTES } from './routes/rating-tables.js';

type AppSettings = Pick<Settings, 'private' | 'rateLimit' | 'corsOrigins' | 'proxies'>;

/** The API and the web app. */
export function createApp(pitchline: Pitchline, settings: AppSettings, log: Log): Express {
  const { registry, middleware } = monitorRequests(pitchline, log);
  const routes: Route[] = [
    ...SELECTION_ROUTES,
    ...LAYOUT_ROUTES,
    ...BATCH_ROUTES,
    ...AUDIT_ROUTES,
    ...RULEBOOK_ROUTES,
    ...DRAFT_ROUTES,
    ...EDITOR_ROUTES,
    ...WORKBOOK_ROUTES,
    ...RATING_TABLE_ROUTES,
    ...operationsRoutes(registry, () => openApiDocument(routes, pitchline.revisions.active, settings.private)),
  ];
  const paths = routes.map(({ path }) => path);

  const app = express();
  app.set('trust proxy', settings.proxies);
  // Hashing every answer would cost time for nothing. The rulebook's routes set their own ETag.
  app.set('etag', false);
  app.use(middleware, securityMiddleware(settings), compression({ level: 1 }));
  app.use(createRouter(routes, pitchline, settings.private));
  app.use('/reference', apiPagePolicy);
  app.use(express.static(join(PACKAGE_FOLDER, 'dist', 'web')));
  app.use(({ path }) => {
    throw new Refusal('not-found', `There is no such route.${didYouMean(path, paths)}`);
  });
  app.use(problemHandler(log));
  return app;
}
