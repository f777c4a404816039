import { urlToHttpOptions } from 'node:url';
import { warn } from '@callsight/core/internal';
import type { RemoteStrategy } from '@callsight/otel/internal';
import { after } from '../../support/timers.ts';
import { maskAddress, takeCredentials } from '../model/address.ts';
import type { Settings } from '../model/settings.ts';
import { causeOf } from '../model/values.ts';
import { repeat } from './repeat.ts';
import { parseStrategy } from './strategy.ts';

const MAX_ANSWER_BYTES = 1024 * 1024;
const TIMEOUT_MS = 5000;
const CONNECT_TIMEOUT_MS = 2000;
const FIRST_RETRY_MS = 1000;
const MAX_REPORTS = 10;

export interface FetchOptions {
  /** Ends the request early. */
  readonly stopped?: AbortSignal | undefined;
  readonly timeoutMs?: number | undefined;
  /** Whether the request keeps the process alive. */
  readonly wait?: boolean | undefined;
}

async function download(url: URL, { stopped, timeoutMs = TIMEOUT_MS, wait = false }: FetchOptions): Promise<string> {
  const headers = { accept: 'application/json', ...takeCredentials(url) };
  const http = await import('node:http');
  const agent = new (url.protocol === 'https:' ? await import('node:https') : http).Agent();
  return new Promise((resolve, reject) => {
    const fail = (reason: string): void => {
      reject(new Error(reason));
      request.destroy();
    };
    // Not get(), which instrumentations wrap: they count even an untraced request in the app's HTTP metrics.
    const request = new http.ClientRequest(
      { ...urlToHttpOptions(url), headers, agent, signal: stopped },
      (response) => {
        if (response.statusCode !== 200) return fail(`it answered HTTP ${response.statusCode}`);
        const chunks: Buffer[] = [];
        let size = 0;
        response.on('data', (chunk: Buffer) => {
          size += chunk.length;
          if (size > MAX_ANSWER_BYTES) fail('its answer is larger than 1 MiB');
          else chunks.push(chunk);
        });
        response.on('error', () => fail('its answer broke off'));
        response.on('end', () => resolve(Buffer.concat(chunks).toString()));
      },
    );
    const timer = after(timeoutMs, () => fail(`it did not answer within ${timeoutMs} ms`));
    request.on('close', () => timer.cancel());
    request.on('socket', (socket) => {
      if (wait) return;
      socket.unref();
      // Node stays alive for a connection that is still being made, whether or not its socket is unreferenced.
      after(CONNECT_TIMEOUT_MS, () => socket.connecting && fail('it does not accept connections'));
    });
    request.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      if (code === 'ECONNREFUSED') fail('nothing is listening there');
      else if (code?.startsWith('HPE_'))
        fail('it does not speak HTTP/1. Jaeger serves strategies over HTTP on port 5778');
      else fail(code ?? message);
    });
    request.end();
  });
}

/** Asks Jaeger once for the strategy of `serviceName`. */
export async function fetchStrategy(
  address: string,
  serviceName: string,
  options: FetchOptions = {},
): Promise<RemoteStrategy> {
  const url = new URL(address);
  if (!url.searchParams.has('service')) url.searchParams.set('service', serviceName);
  const text = await download(url, options);
  let answer: unknown;
  try {
    answer = JSON.parse(text);
  } catch {
    throw new Error('its answer is not JSON');
  }
  return parseStrategy(answer);
}

/** Hands each strategy that Jaeger gives to `received`, until the returned function is called. */
export function pollStrategy(
  { url, intervalMs }: NonNullable<Settings['remote']>,
  serviceName: string,
  received: (strategy: RemoteStrategy) => void,
): () => void {
  const reported = new Set<string>();
  let retryMs = FIRST_RETRY_MS;
  return repeat("applying Jaeger's strategy", 0, async (stopped) => {
    let strategy: RemoteStrategy;
    try {
      strategy = await fetchStrategy(url, serviceName, { stopped });
    } catch (error) {
      const cause = causeOf(error);
      if (!stopped.aborted && !reported.has(cause) && reported.size < MAX_REPORTS) {
        reported.add(cause);
        warn(
          'remote-sampling',
          `no sampling strategy from ${maskAddress(url)}: ${cause}. The rules in force stay, and it is asked again`,
        );
      }
      const delay = Math.min(retryMs, intervalMs);
      retryMs = delay * 2;
      return delay;
    }
    retryMs = FIRST_RETRY_MS;
    if (!stopped.aborted) received(strategy);
    return intervalMs;
  });
}
