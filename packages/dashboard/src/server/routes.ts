import type { IncomingMessage } from 'node:http';
import { now, redactText, safeText, show } from '@callsight/core/internal';
import { bundlePage, type Page } from '../bundle-page.ts';
import type { DashboardHost } from '../host.ts';
import type { Settings } from '../options.ts';
import { FUNCTION_SORTS, type Status, TRACE_FILTERS, TRACE_SORTS } from '../protocol.ts';
import type { Recorder } from '../recorder.ts';
import { FunctionsApi } from './functions-api.ts';
import { checkSource, checkToken, Refusal } from './guard.ts';
import type { Reply } from './listener.ts';
import { cleanName } from './present.ts';
import { listRunning } from './running-api.ts';
import { listTraces, readTrace } from './traces-api.ts';

export interface Service {
  readonly host: DashboardHost;
  readonly recorder: Recorder;
  readonly settings: Settings;
  readonly token: string;
}

let bundled: Page | undefined;

function oneOf<Word extends string>(query: URLSearchParams, key: string, allowed: readonly Word[]): Word {
  const word = (query.get(key) ?? allowed[0]) as Word;
  if (allowed.includes(word)) return word;
  throw new Refusal(400, `${key} is ${show(word)}, but must be one of ${allowed.join(', ')}`);
}

function listQuery(query: URLSearchParams): { search: string; page: number } {
  const page = query.get('page') ?? '0';
  if (!/^\d{1,9}$/.test(page)) throw new Refusal(400, `page is ${show(page)}, but must be a whole number, 0 or more`);
  return { search: (query.get('search') ?? '').slice(0, 512), page: Number(page) };
}

function status({ host, recorder, settings }: Service): Status {
  const { spans, logs, metrics, lastError } = host.stats();
  return {
    service: cleanName(host.serviceName),
    pid: process.pid,
    now: Date.now(),
    uptime: now(),
    jaegerUrl: settings.jaegerUrl,
    functions: recorder.functions.records.length,
    running: recorder.running.count,
    traces: recorder.traces.size,
    delivery: {
      endpoint: host.endpoint && redactText(host.endpoint),
      spans,
      logs,
      metrics,
      lastError: lastError && { time: lastError.time, message: safeText(lastError.message, 2000) },
    },
  };
}

function api(service: Service, method: string, path: string, query: URLSearchParams): unknown {
  const { host, recorder } = service;
  const [, collection, id, rest = ''] = /^\/api\/([a-z]+)(?:\/([\da-f]{1,32})(\/ratio)?)?$/.exec(path) ?? [];
  const functions = new FunctionsApi(host, recorder);
  switch (`${method} ${collection}${id === undefined ? '' : '/:id'}${rest}`) {
    case 'GET status':
      return status(service);
    case 'GET functions':
      return functions.list({
        ...listQuery(query),
        sort: oneOf(query, 'sort', FUNCTION_SORTS),
        descending: oneOf(query, 'order', ['asc', 'desc']) === 'desc',
      });
    case 'GET functions/:id':
      return functions.detail(Number(id));
    case 'PUT functions/:id/ratio':
      return functions.setRatio(Number(id), query.get('value') ?? '');
    case 'DELETE functions/:id/ratio':
      return functions.setRatio(Number(id), undefined);
    case 'GET running': {
      const { search, page } = listQuery(query);
      return listRunning(host, recorder, search, page);
    }
    case 'GET traces':
      return listTraces(recorder.traces, {
        ...listQuery(query),
        filter: oneOf(query, 'filter', TRACE_FILTERS),
        sort: oneOf(query, 'sort', TRACE_SORTS),
      });
    case 'GET traces/:id':
      return readTrace(recorder.traces, id as string, query.get('cursor') ?? '');
    default:
      throw new Refusal(404, 'There is nothing here.');
  }
}

/** Answers one request, or throws a `Refusal`. No request has a body. */
export function route(service: Service, { method = '', url = '', headers }: IncomingMessage): Reply {
  const [path = '', search] = url.split(/\?(.*)/s);
  const query = new URLSearchParams(search);
  checkSource(headers, service.settings.host);
  checkToken(headers, query, service.token);
  if (path === '/' && (method === 'GET' || method === 'HEAD')) {
    bundled ??= bundlePage();
    return { type: 'text/html', body: bundled.html, policy: bundled.policy };
  }
  return { type: 'application/json', body: JSON.stringify(api(service, method, path, query)) };
}
