import type { Request, RequestHandler } from 'express';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Log } from '../../common/log.js';
import type { Pitchline } from '../pitchline.js';

/** What a route leaves in `response.locals` for the log and the metrics. */
interface RequestTrace {
  readonly route?: string;
  readonly caller?: string;
  readonly decision?: {
    readonly id: string;
    readonly kind: string;
    readonly revision: string;
    readonly repeated: boolean;
  };
  readonly batch?: { readonly decisions: number; readonly revision: string; readonly kind?: string };
  /** Why the answer is incomplete, although its stream closed normally. */
  readonly broken?: string;
}

const PROBE_PATHS = ['/healthz', '/readyz', '/metrics'];
const FORWARDING_HEADERS = ['x-forwarded-for', 'forwarded', 'x-real-ip'];
const DISCONNECTED = 'The connection ended before the answer was complete.';

/** Logs one warning, at the first request whose forwarding headers contradict PITCHLINE_PROXIES. */
function proxyMismatchWarner(log: Log): (request: Request) => void {
  let warned = false;
  return ({ app, headers }) => {
    if (warned) return;
    const behindProxy = Number(app.get('trust proxy')) > 0;
    warned = behindProxy
      ? headers['x-forwarded-for'] === undefined
      : FORWARDING_HEADERS.some((name) => name in headers);
    if (!warned) return;
    log.warn(
      behindProxy
        ? 'A request came without X-Forwarded-For, though PITCHLINE_PROXIES is set. If it came through the proxy, let that set the header, or clients can evade the rate limit with their own'
        : "A forwarded request came, but PITCHLINE_PROXIES is 0. All of a proxy's clients then count as one address, and on the same host they have no rate limit. Set it to the number of proxies in front",
    );
  };
}

/** Logs and counts every request. Headers and query strings are left out, so that no token can reach the log. */
export function monitorRequests(pitchline: Pitchline, log: Log): { registry: Registry; middleware: RequestHandler } {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  const durations = new Histogram({
    name: 'pitchline_http_request_duration_seconds',
    help: 'Time to answer a request.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 30],
    registers,
  });
  const decisions = new Counter({
    name: 'pitchline_decisions_total',
    help: 'Decisions logged.',
    labelNames: ['kind'],
    registers,
  });
  new Gauge({
    name: 'pitchline_rulebook_info',
    help: 'The active revision, and the state of the rulebook folder.',
    labelNames: ['revision', 'folder'],
    registers,
    collect(): void {
      this.reset();
      this.set({ revision: pitchline.revisions.active.revision, folder: pitchline.folder.status.state }, 1);
    },
  });
  new Gauge({
    name: 'pitchline_workers',
    help: 'Worker threads that are running.',
    registers,
    collect(): void {
      this.set(pitchline.decisions.workers);
    },
  });

  const warnOfProxyMismatch = proxyMismatchWarner(log);
  const middleware: RequestHandler = (request, response, next) => {
    const { method, path } = request;
    if (!PROBE_PATHS.includes(path)) warnOfProxyMismatch(request);
    const start = performance.now();
    response.once('close', () => {
      const { route = 'other', caller, decision, batch, ...trace } = response.locals as RequestTrace;
      const broken = trace.broken ?? (response.writableFinished ? undefined : DISCONNECTED);
      const [ms, status] = [performance.now() - start, response.statusCode];
      durations.observe({ method, route, status: broken ? 'broken' : status }, ms / 1000);
      if (decision && !decision.repeated) decisions.inc({ kind: decision.kind });
      if (batch) decisions.inc({ kind: batch.kind ?? 'drive-selection' }, batch.decisions);
      if (!broken && status === 200 && PROBE_PATHS.includes(route)) return;
      const logged = decision ? { decisionId: decision.id, revision: decision.revision } : batch;
      log[broken ? 'warn' : 'info'](broken ? 'Broken answer' : 'Request', {
        method,
        path: path.slice(0, 200),
        // The 200 at the start of a broken answer must not be logged as a success.
        ...(broken ? { broken, sentStatus: response.headersSent ? status : null } : { status }),
        ms: Math.round(ms * 10) / 10,
        caller,
        ...logged,
      });
    });
    next();
  };
  return { registry, middleware };
}
