import { isIP } from 'node:net';
import type { Request } from 'express';
import type { Log } from '../../common/log.js';

const FORWARDING_HEADERS = ['x-forwarded-for', 'forwarded', 'x-real-ip'];

/** The client's address, without the port that some proxies add. If a proxy forwards something else, its own address counts. */
export function clientAddress({ ip = '', socket }: Request): string {
  const address = /^\[(.+)\](?::\d+)?$/.exec(ip)?.[1] ?? ip.replace(/^([\d.]+):\d+$/, '$1');
  return isIP(address) ? address : (socket.remoteAddress ?? '');
}

/** Logs one warning, at the first request whose forwarding headers contradict PITCHLINE_PROXIES. */
export function proxyMismatchWarner(log: Log): (request: Request) => void {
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
