import type { IncomingMessage } from 'node:http';
import { now, redactText, safeText, show } from '@callsight/core/internal';
import { bundlePage, type Page } from '../bundle-page.ts';
import type { DashboardHost, SignalCounts } from '../host.ts';
import type { Settings } from '../options.ts';
import {
  type Counts,
  OPERATION_FILTERS,
  OPERATION_SORTS,
  type Outage,
  type Status,
  TRACE_FILTERS,
  TRACE_SORTS,
} from '../protocol.ts';
import type { Recorder } from '../recorder.ts';
import type { OperationRecord } from '../stores/operations.ts';
import { checkSource, checkToken, Refusal } from './guard.ts';
import type { Reply } from './listener.ts';
import { OperationsApi, recordWithId } from './operations-api.ts';
import { cleanName, type ListQuery } from './present.ts';
import { listRunning } from './running-api.ts';
import { listTraces, readTrace } from './traces-api.ts';

export interface Service {
  readonly host: DashboardHost;
  readonly recorder: Recorder;
  readonly settings: Settings;
  readonly token: string;
}

const MAX_MESSAGE = 2000;

let bundled: Page | undefined;

function oneOf<Word extends string>(query: URLSearchParams, key: string, allowed: readonly Word[]): Word {
  const word = (query.get(key) ?? allowed[0]) as Word;
  if (allowed.includes(word)) return word;
  throw new Refusal(400, `${key} is ${show(word)}, but must be one of ${allowed.join(', ')}`);
}

function wholeNumber(query: URLSearchParams, key: string): number | undefined {
  const text = query.get(key) || undefined;
  if (text === undefined || /^\d{1,9}$/.test(text)) return text === undefined ? undefined : Number(text);
  throw new Refusal(400, `${key} is ${show(text)}, but must be a whole number, 0 or more`);
}

function listQuery(query: URLSearchParams): ListQuery {
  return { search: (query.get('search') ?? '').slice(0, 512), page: wholeNumber(query, 'page') ?? 0 };
}

/** The operation that a list is narrowed to. */
function onlyIn(query: URLSearchParams, recorder: Recorder): OperationRecord | undefined {
  const id = wholeNumber(query, 'only');
  return id === undefined ? undefined : recordWithId(recorder, id);
}

function countsOf(counts: SignalCounts, outage: Outage | undefined): Counts {
  return { ...counts, outage: outage && { ...outage, message: safeText(outage.message, MAX_MESSAGE) } };
}

function status({ host, recorder, settings }: Service): Status {
  const { spans, logs, metrics, lastError } = host.stats();
  const outages = host.outages();
  return {
    service: cleanName(host.serviceName),
    pid: process.pid,
    now: Date.now(),
    uptime: now(),
    jaegerUrl: settings.jaegerUrl,
    functions: recorder.operations.records.length,
    running: host.runningCount(),
    traces: recorder.traces.size,
    delivery: {
      endpoint: host.endpoint && redactText(host.endpoint),
      spans: countsOf(spans, outages.traces),
      logs: countsOf(logs, outages.logs),
      metrics: countsOf(metrics, outages.metrics),
      lastError: lastError && { time: lastError.time, message: safeText(lastError.message, MAX_MESSAGE) },
    },
  };
}

function api(service: Service, method: string, path: string, query: URLSearchParams): unknown {
  const { host, recorder } = service;
  const [, collection, id, rest = ''] = /^\/api\/([a-z]+)(?:\/([\da-f]{1,32})(\/ratio)?)?$/.exec(path) ?? [];
  const operations = (): OperationsApi => new OperationsApi(host, recorder);
  switch (`${method} ${collection}${id === undefined ? '' : '/:id'}${rest}`) {
    case 'GET status':
      return status(service);
    case 'GET functions':
      return operations().list({
        ...listQuery(query),
        filter: oneOf(query, 'filter', OPERATION_FILTERS),
        sort: oneOf(query, 'sort', OPERATION_SORTS),
        descending: oneOf(query, 'order', ['asc', 'desc']) === 'desc',
      });
    case 'GET functions/:id':
      return operations().detail(Number(id));
    case 'PUT functions/:id/ratio':
      return operations().setRatio(Number(id), query.get('value') ?? '');
    case 'DELETE functions/:id/ratio':
      return operations().setRatio(Number(id), undefined);
    case 'GET running':
      return listRunning(host, recorder, listQuery(query), onlyIn(query, recorder));
    case 'GET traces': {
      const [filter, sort] = [oneOf(query, 'filter', TRACE_FILTERS), oneOf(query, 'sort', TRACE_SORTS)];
      return listTraces(recorder.traces, { ...listQuery(query), filter, sort }, onlyIn(query, recorder));
    }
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
