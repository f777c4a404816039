// Requests, sockets and clients lead to all of a process's state, credentials included, and say nothing of an input.
// They are known by their shape, so that no library need be imported, and none of their code is run.
import { isProxy } from '../runtime/host.ts';
import { classNames, findProperty, isObject } from '../runtime/inspect.ts';

const REQUESTS = ['IncomingMessage', 'Http2ServerRequest'];
const RESPONSES = ['ServerResponse', 'Http2ServerResponse'];
const MACHINERY = ['EventEmitter', 'EventTarget', 'ReadableStream', 'WritableStream', 'TransformStream'];
/** Where frameworks keep the request or response of Node's that theirs stands for. */
const INNER = ['raw', 'req'];
/** Methods that only a database's client has, such as those of Drizzle, Kysely, TypeORM, Sequelize, MongoDB and SQLite. */
const CLIENT_METHODS = ['query', 'transaction', 'rollback', 'prepare', 'createQueryBuilder', 'insertOne', 'collection'];
/** Of fetch and Hono, whose data is private. */
const WEB_GETTERS: ReadonlyMap<string, string> = new Map([
  ['Request', 'headers'],
  ['Response', 'headers'],
  ['HonoRequest', 'method'],
  ['Context', 'req'],
]);

function dataAt(object: object, key: string): unknown {
  return findProperty(object, key)?.value;
}

/** What a request or a response of Node's says of itself, which may be nothing. Other objects give `undefined`. */
function httpDetail(value: object, classes: readonly string[]): string | undefined {
  const isRequest = classes.some((name) => REQUESTS.includes(name));
  if (!isRequest && !classes.some((name) => RESPONSES.includes(name))) return undefined;
  const [method, status] = [dataAt(value, 'method'), dataAt(value, 'statusCode')];
  const url = dataAt(value, 'originalUrl') ?? dataAt(value, 'url');
  if (isRequest && typeof method === 'string' && typeof url === 'string') return `: ${method} ${url.split('?', 1)[0]}`;
  return typeof status === 'number' ? `: ${status}` : '';
}

function isClient(value: object, name: string): boolean {
  const has = (method: string): boolean => typeof dataAt(value, method) === 'function';
  return CLIENT_METHODS.some(has) || (name.endsWith('Client') && (has('send') || has('request') || has('connect')));
}

/** A short text, not yet redacted, for an object that must not be walked. `classes` are its own, nearest first. */
export function describeMachinery(value: object, classes: readonly string[]): string | undefined {
  const [name = 'Object'] = classes;
  const own = httpDetail(value, classes);
  if (own !== undefined) return `[${name}${own}]`;
  // A plain object, such as the context of a GraphQL resolver, has data beside its request.
  const prototype: object | null = Object.getPrototypeOf(value);
  const isPlain = prototype === null || isProxy(prototype) || Object.getPrototypeOf(prototype) === null;
  for (const key of isPlain ? [] : INNER) {
    const inner = dataAt(value, key);
    const detail = isObject(inner) ? httpDetail(inner, classNames(inner)) : undefined;
    if (detail !== undefined) return `[${name === 'Object' ? 'Context' : name}${detail}]`;
  }
  const isWeb = classes.some((type) => WEB_GETTERS.has(type) && findProperty(value, WEB_GETTERS.get(type) ?? '')?.get);
  return isWeb || classes.some((type) => MACHINERY.includes(type)) || isClient(value, name) ? `[${name}]` : undefined;
}
