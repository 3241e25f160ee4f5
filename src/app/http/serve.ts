import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { Refusal } from '../../common/refusal.js';
import { causeOf, createLog, type Log } from '../../common/log.js';
import { openPitchline, type Pitchline } from '../pitchline.js';
import type { Settings } from '../settings.js';
import { createApp } from './app.js';

export interface Service {
  readonly url: string;
  readonly pitchline: Pitchline;
  /** The secret of the maintainer's token that this start created, if the store had no token. It is not stored. */
  readonly firstToken: string | undefined;
  /** Finishes the requests in flight, then closes the store. */
  close(): Promise<void>;
}

const SHUTDOWN_GRACE_MS = 60_000;

export async function startService(settings: Settings, log: Log = createLog(settings.logLevel)): Promise<Service> {
  const pitchline = await openPitchline({ ...settings, log, watch: true });
  const server = createServer();
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
  const inFlight = new Set<ServerResponse>();
  server.on('request', (_request, response) => {
    inFlight.add(response);
    if (!server.listening) response.setHeader('Connection', 'close');
    response.once('close', () => {
      inFlight.delete(response);
      if (!server.listening) server.closeIdleConnections();
    });
  });
  server.on('request', createApp(pitchline, settings, log));

  const close = async (): Promise<void> => {
    const closed = new Promise((resolve) => server.close(resolve));
    // Browsers open connections ahead of need, and Node does not count one as idle until it has served a request.
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
    for (const response of inFlight) if (!response.headersSent) response.setHeader('Connection', 'close');
    const deadline = setTimeout(() => server.closeAllConnections(), SHUTDOWN_GRACE_MS);
    await closed;
    clearTimeout(deadline);
    await pitchline.close();
  };

  try {
    await once(server.listen(settings.port, settings.host), 'listening').catch((error: NodeJS.ErrnoException) => {
      const reason = error.code === 'EADDRINUSE' ? 'another program uses that port' : error.message;
      throw new Refusal(
        'unavailable',
        `Cannot listen on ${settings.host}:${settings.port}: ${reason}. Set HOST or PORT.`,
      );
    });
    const { address, family, port } = server.address() as AddressInfo;
    const url = `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`;
    // The token is created last, so that a failed start cannot lose its secret.
    return { url, pitchline, firstToken: await pitchline.tokens.createFirst(), close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Runs the service until SIGTERM or SIGINT. */
export async function serve(settings: Settings): Promise<void> {
  const log = createLog(settings.logLevel);
  // A log that cannot be written, as on a full disk, must not stop the service.
  process.stdout.on('error', () => undefined);
  const service = await startService(settings, log);
  let stopping = false;
  const stop = (signal: NodeJS.Signals): void => {
    // A signal to the process group arrives twice, because npm forwards it too.
    if (stopping) return;
    stopping = true;
    log.info('Stopping', { signal });
    service.close().catch((error: unknown) => {
      log.error('Cannot stop cleanly', { reason: causeOf(error) });
      process.exitCode = 1;
    });
  };
  process.on('SIGTERM', stop).on('SIGINT', stop);
  if (service.firstToken !== undefined) {
    process.stderr.write(`\nYour maintainer's token, shown only this once:\n\n  ${service.firstToken}\n\n`);
  }
  log.info(`Pitchline is listening on ${service.url}`, { url: service.url });
}
