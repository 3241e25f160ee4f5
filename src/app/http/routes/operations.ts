import { Type } from '@sinclair/typebox';
import type { Registry } from 'prom-client';
import { PROGRAM_VERSION } from '../../../rulebook/shipped.js';
import type { RouteContext, Routes } from '../route.js';

const Health = Type.Object({ status: Type.Literal('ok'), version: Type.String(), revision: Type.String() });

const health = ({ pitchline }: RouteContext): object => ({
  status: 'ok',
  version: PROGRAM_VERSION,
  revision: pitchline.revisions.active.revision,
});

export const operationsRoutes = (registry: Registry, openApi: () => object): Routes => ({
  'GET /healthz': { summary: 'The process is alive', access: 'public', reply: Health, handle: health },
  'GET /readyz': {
    summary: 'A decision could be stored now',
    description: 'Gives 503 while the disk is full or the database is gone.',
    access: 'public',
    reply: Health,
    handle: (context) => context.pitchline.probe().then(() => health(context)),
  },
  'GET /metrics': {
    summary: 'Prometheus metrics',
    access: 'open',
    formats: ['text'],
    handle: async ({ response }) => void response.type(registry.contentType).send(await registry.metrics()),
  },
  'GET /openapi.json': { summary: 'This document', access: 'open', reply: { type: 'object' }, handle: openApi },
});
