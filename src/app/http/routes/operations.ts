import { Type } from '@sinclair/typebox';
import type { Registry } from 'prom-client';
import { PROGRAM_VERSION } from '../../../rulebook/shipped.js';
import type { RouteContext, Route } from '../route.js';

const Health = Type.Object({ status: Type.Literal('ok'), version: Type.String(), revision: Type.String() });

const health = ({ pitchline }: RouteContext): object => ({
  status: 'ok',
  version: PROGRAM_VERSION,
  revision: pitchline.revisions.active.revision,
});

export function operationsRoutes(registry: Registry, openApi: (context: RouteContext) => object): Route[] {
  const route = { method: 'get', access: 'public' } as const;
  return [
    { ...route, path: '/healthz', summary: 'The process is alive', reply: Health, handle: health },
    {
      ...route,
      path: '/readyz',
      summary: 'A decision could be stored now',
      description: 'Gives 503 while the disk is full or the database is gone.',
      reply: Health,
      handle: (context) => context.pitchline.probe().then(() => health(context)),
    },
    {
      ...route,
      access: 'open',
      path: '/metrics',
      summary: 'Prometheus metrics',
      fileTypes: ['text/plain'],
      handle: async ({ response }) => void response.type(registry.contentType).send(await registry.metrics()),
    },
    {
      ...route,
      access: 'open',
      path: '/openapi.json',
      summary: 'This document',
      reply: { type: 'object' },
      handle: openApi,
    },
  ];
}
