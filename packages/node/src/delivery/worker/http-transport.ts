import { wallClock } from '@callsight/core/internal';
import type { Signal } from '../../config/model/settings.ts';
import { after } from '../../support/timers.ts';
import { partialSuccess, refusalText } from '../encode/answers.ts';
import { type Exchange, HttpConnection } from './http-connection.ts';
import { type Attempt, MAX_ANSWER, type Route, type Transport, thrown } from './transport.ts';

const RETRYABLE = [429, 502, 503, 504];
const TIMED_OUT: Attempt = { result: 'retry', problem: { code: 'TIMEOUT', message: 'the request timed out' } };

/** `Retry-After` is in seconds, or a date. */
function retryAfter(header = ''): number | undefined {
  const ms = /^\s*\d+(\.\d+)?\s*$/.test(header) ? Number(header) * 1000 : Date.parse(header) - wallClock();
  return ms > 0 ? ms : undefined;
}

function judge({ protocol }: Route, { answer, error, response }: Exchange): Attempt {
  if (error === undefined) {
    if (/^\s*<(?:!doctype|html)/i.test(Buffer.from(answer.subarray(0, 64)).toString()))
      return { result: 'refused', problem: { code: 'WEB_PAGE', message: 'the answer is a web page' } };
    const { rejected, message } = partialSuccess(protocol, answer);
    return { result: 'accepted', rejected, message: message.slice(0, MAX_ANSWER) };
  }
  const status = response?.head.statusCode ?? (typeof error.code === 'number' ? error.code : undefined);
  if (status !== undefined && status >= 300) {
    const { location, 'retry-after': wait, 'content-type': type } = response?.head.headers ?? {};
    const body = response ? refusalText(type, Buffer.concat(response.chunks)) : (error.data ?? '');
    const message = `${response?.head.statusMessage ?? error.message} ${body.slice(0, MAX_ANSWER)}`.trim();
    const result = RETRYABLE.includes(status) ? 'retry' : 'refused';
    return { result, problem: { status, location, retryAfterMs: retryAfter(wait), message } };
  }
  if (error.name === 'OTLPExporterError') return { result: 'retry', problem: { status: 'busy', message: '' } };
  if (typeof error.code !== 'string') return thrown(error);
  // Without a status nothing was refused: a broken connection, handshake or answer may be mended.
  return { result: 'retry', problem: { code: error.code, message: error.message.slice(0, MAX_ANSWER) || error.code } };
}

/** OTLP over HTTP, with as many connections as there are requests at once. */
export function createHttpTransport(signal: Signal, route: Route, onStandIn: () => void = () => {}): Transport {
  const all = new Set<HttpConnection>();
  const idle: HttpConnection[] = [];

  async function attempt(bytes: Uint8Array, reused: HttpConnection | undefined): Promise<Attempt> {
    const connection = reused ?? new HttpConnection(signal, route);
    all.add(connection);
    if (connection.standsIn) onStandIn();
    const exchange = await new Promise<Exchange | undefined>((resolve, reject) => {
      const timer = after(route.timeoutMs, () => resolve(undefined));
      void connection.send(bytes).then(resolve, reject).finally(timer.cancel);
    });
    const outcome = exchange === undefined ? TIMED_OUT : judge(route, exchange);
    // A server may answer 413 before it has read the request, whose rest must not go on being written.
    if (outcome.result === 'accepted' || (outcome.problem.status ?? 413) !== 413) {
      idle.push(connection);
      return outcome;
    }
    const wasOpen = all.delete(connection);
    connection.close();
    // A server that closes an idle connection just as it is used is in no trouble.
    return reused && wasOpen && outcome.problem.code === 'ECONNRESET' ? attempt(bytes, undefined) : outcome;
  }

  return {
    send: (bytes) => attempt(bytes, idle.pop()).catch(thrown),
    close(): void {
      for (const connection of all) connection.close();
      all.clear();
      idle.length = 0;
    },
  };
}
