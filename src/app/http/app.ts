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
import type { Route, Routes } from './route.js';
import { createRouter } from './router.js';
import { AUDIT_ROUTES } from './routes/audit.js';
import { BATCH_ROUTES } from './routes/batch.js';
import { DRAFT_ROUTES } from './routes/drafts.js';
import { LAYOUT_ROUTES } from './routes/layout.js';
import { MESSAGE_ROUTES } from './routes/messages.js';
import { operationsRoutes } from './routes/operations.js';
import { ORDER_ROUTES } from './routes/orders.js';
import { PARTS_ROUTES } from './routes/parts.js';
import { PRICE_ROUTES } from './routes/prices.js';
import { RULEBOOK_ROUTES } from './routes/rulebook.js';
import { SELECTION_ROUTES } from './routes/selection.js';
import { EDITOR_ROUTES } from './routes/editor.js';
import { SPREADSHEET_ROUTES } from './routes/spreadsheets.js';

/** The API and the web app. */
export function createApp(pitchline: Pitchline, settings: Settings, log: Log): Express {
  const { registry, middleware } = monitorRequests(pitchline, log);
  const definitions: Routes = {
    ...SELECTION_ROUTES,
    ...LAYOUT_ROUTES,
    ...PARTS_ROUTES,
    ...BATCH_ROUTES,
    ...AUDIT_ROUTES,
    ...ORDER_ROUTES,
    ...MESSAGE_ROUTES,
    ...RULEBOOK_ROUTES,
    ...DRAFT_ROUTES,
    ...EDITOR_ROUTES,
    ...SPREADSHEET_ROUTES,
    ...PRICE_ROUTES,
    ...operationsRoutes(registry, () => openApiDocument(routes, pitchline.revisions.active, settings.private)),
  };
  const routes = Object.entries(definitions).map(([key, definition]) => {
    const [method = '', path] = key.split(' ');
    return { ...definition, method: method.toLowerCase(), path } as Route;
  });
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
