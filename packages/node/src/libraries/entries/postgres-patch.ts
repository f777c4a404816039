// postgres.js 3 has no hook, and does not export its class of queries, so that is taken from a query which never runs.
// Nothing here is on the stack when a query is made or sent, since postgres.js builds the stacks of its errors from those.
import { createSlot } from '@callsight/core/internal';
import { EMPTY_CONTEXT, engine } from '@callsight/otel/internal';
import type { Context } from '@opentelemetry/api';
import type { IsOn } from '../hooks/library.ts';
import { type Interceptor, intercept, isFirstSight, type Method, safely } from '../hooks/patching.ts';
import { QuerySpan, type Server } from './postgres-spans.ts';

interface Query {
  readonly strings: readonly string[];
  readonly args: readonly unknown[];
  readonly executed: boolean;
  /** One function for all the queries of a pool. The queries that set up a connection have none. */
  readonly canceller?: object | null;
  /** The statement, once it has been built. */
  readonly string?: string;
  resolve: Method;
  reject: Method;
  cursorFn?: Method;
  forEachFn?: Method;
}

interface Sql {
  readonly options: { readonly database: string; readonly host: readonly string[]; readonly port: readonly number[] };
  unsafe(text: string): Query;
}

interface Running {
  readonly span: QuerySpan;
  resolve?: Method;
}

/** By the `canceller` of a pool. */
const servers = new WeakMap<object, Server>();
const running = createSlot<Running>();

/** What stands for the statement until it is built, which a query that gets no connection never is. */
function sketchOf(query: Query): string {
  const [first] = query.args;
  const beginsWithFragment = first instanceof query.constructor && query.strings[0]?.trim() === '';
  return beginsWithFragment ? sketchOf(first as Query) : query.strings.join('?');
}

/** Not by `then`, which would hide a rejection that the app leaves unhandled. */
function followSettling(query: Query, state: Running): void {
  const { resolve, reject } = query;
  const end = safely((thrown?: { readonly error: unknown }) => {
    state.span.setText(query.string ?? sketchOf(query));
    state.span.end(thrown);
  });
  state.resolve = (result) => {
    end();
    return resolve(result);
  };
  query.resolve = state.resolve;
  query.reject = (error) => {
    end({ error });
    return reject(error);
  };
}

/** The connection calls it, and knows nothing of the query's caller. */
function bind(callback: Method, context: Context): Method {
  return function (this: unknown, ...args: unknown[]): unknown {
    return engine.runIn(context, callback, this, args);
  };
}

function begin(query: Query): Running | undefined {
  const span = query.canceller ? QuerySpan.begin(sketchOf(query), servers.get(query.canceller) ?? {}) : undefined;
  if (span === undefined) return undefined;
  if (query.cursorFn) query.cursorFn = bind(query.cursorFn, engine.activeContext());
  if (query.forEachFn) query.forEachFn = bind(query.forEachFn, engine.activeContext());
  const state = { span };
  running.set(query, state);
  return state;
}

const follow = safely((query: Query): void => {
  const state = query.executed ? running.get(query) : begin(query);
  // Each step of a cursor replaces both ways to settle.
  if (state !== undefined && state.resolve !== query.resolve) followSettling(query, state);
});

/** All that runs a query calls `handle`. A connection that it opens outlives the caller, so it belongs to no trace. */
const handle: Interceptor<Query> = (original, query, args) => {
  follow(query);
  return query.executed ? original.apply(query, args) : engine.runIn(EMPTY_CONTEXT, original, query, args);
};

const learnPool = safely((sql: Sql, isOn: IsOn): void => {
  const query = sql.unsafe('');
  const { database, host, port } = sql.options;
  // Of several hosts, a query does not say which has answered.
  if (query.canceller)
    servers.set(query.canceller, host.length === 1 ? { database, host: host[0], port: port[0] } : { database });
  const prototype: object = Object.getPrototypeOf(query);
  if (isFirstSight(prototype)) intercept(prototype, 'handle', isOn, handle);
});

function watched(postgres: Method, isOn: IsOn): Method {
  const learnt = (sql: unknown): Sql => {
    learnPool(sql as Sql, isOn);
    return sql as Sql;
  };
  return new Proxy(postgres, {
    apply: (target, receiver, args) => learnt(Reflect.apply(target, receiver, args)),
    construct: (target, args) => learnt(Reflect.construct(target, args)),
  });
}

/** The CommonJS build exports the function itself, and the ES module has it as its default. */
export function patchPostgres(exports: Method | { default: Method }, isOn: IsOn): Method | undefined {
  if (typeof exports === 'function') return watched(exports, isOn);
  exports.default = watched(exports.default, isOn);
  return undefined;
}
