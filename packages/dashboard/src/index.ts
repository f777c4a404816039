import { randomBytes } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import { warn } from '@callsight/core/internal';
import type { DashboardHost } from './host.ts';
import { type DashboardOptions, parseOptions, type Settings } from './options.ts';
import { type Recorder, startRecorder } from './recorder.ts';
import { isLoopback } from './server/guard.ts';
import { createListener } from './server/listener.ts';
import { route } from './server/routes.ts';

export type { DashboardHost, LogLine, SignalCounts } from './host.ts';
export type { DashboardOptions } from './options.ts';

/** A running dashboard. */
export interface Dashboard {
  /** Its address, with the token, or `undefined` if it could not listen. Never rejects. */
  readonly url: Promise<string | undefined>;
  /** Stops the server and the recorder. Never rejects. */
  close(): Promise<void>;
}

function addressOf({ address, port }: AddressInfo, token: string): string {
  const reachable = address === '0.0.0.0' ? '127.0.0.1' : address === '::' ? '::1' : address;
  return `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${port}/?token=${token}`;
}

function whyNot({ code, message }: NodeJS.ErrnoException, { host, port }: Settings): string {
  if (code === 'EADDRINUSE') return `port ${port} is in use. Set dashboard.port to another, or to 0 for any free one`;
  return `it cannot listen on ${host}, port ${port} (${code ?? message}). Check dashboard.host and dashboard.port`;
}

/**
 * Serves the live page and prints its address on stderr. `start({ dashboard: true })` calls this for you. Wrong
 * options throw; a port that is in use is only a notice. Without a `recorder`, recording starts now.
 *
 * @example
 * const dashboard = startDashboard({ port: 0 }, host);
 * console.log(await dashboard.url);
 */
export function startDashboard(options: DashboardOptions, host: DashboardHost, recorder?: Recorder): Dashboard {
  const settings = parseOptions(options);
  const token = randomBytes(16).toString('hex');
  const service = { host, settings, token, recorder: recorder ?? startRecorder(host) };
  const server = host.untraced(() => createListener(host, (request) => route(service, request)));
  let closed: Promise<void> | undefined;
  const url = new Promise<string | undefined>((resolve) => {
    server.on('error', (error) => {
      if (server.listening) return;
      service.recorder.stop();
      warn('dashboard-off', `the dashboard is off, because ${whyNot(error, settings)}`);
      resolve(undefined);
    });
    server.on('listening', () => {
      if (closed) return resolve(undefined);
      const bound = server.address() as AddressInfo;
      const address = addressOf(bound, token);
      // Not through `warn`, which would redact the token.
      console.error('%s', `callsight: dashboard at ${address}`);
      if (!isLoopback(bound.address)) {
        warn(
          'dashboard-exposed',
          `the dashboard listens on ${bound.address} in plain HTTP, so the network can see its address and data`,
        );
      }
      resolve(address);
    });
    // Cluster workers would otherwise share the port, each with a token and calls of its own.
    host.untraced(() => server.listen({ port: settings.port, host: settings.host, exclusive: true }));
  });
  return {
    url,
    close(): Promise<void> {
      service.recorder.stop();
      closed ??= url.then(() => {
        server.close();
        server.closeAllConnections();
      });
      return closed;
    },
  };
}
