// Which trace headers an outgoing request gets, beside those that the app has put on it. All the clients ask here.
import type { DeferredNode } from '@callsight/otel/internal';
import { type Context, propagation, trace } from '@opentelemetry/api';
import { hostMatcher } from '../../config/model/host-pattern.ts';
import { splitHost } from '../addresses.ts';
import { mergeBaggage } from '../baggage.ts';
import { incomingHeaders } from '../server/routing.ts';
import type { ClientFacts } from './span.ts';

/** Gives one of the app's headers by its name in lower case, with repeats joined. */
export type HeaderReader = (name: string) => string | undefined;

/** By name in lower case, what takes the place of the app's header. With no value, the header is removed. */
export type HeaderChanges = Map<string, string | undefined>;

/** Headers that only make sense together. The first names the parent span, and decides for the others. */
const FAMILIES: readonly (readonly [string, ...string[]])[] = [
  ['traceparent', 'tracestate'],
  ['x-b3-spanid', 'x-b3-traceid', 'x-b3-sampled', 'x-b3-flags', 'x-b3-parentspanid'],
];
/** Where AWS, Google Cloud and HTTP message signatures list the headers that they cover. */
const SIGNATURE_HEADERS = ['authorization', 'signature', 'signature-input'];
const SIGNED_IN_QUERY = /[?&]X-(?:Amz|Goog)-SignedHeaders=([^&]*)/i;

const { validateHeaderName, validateHeaderValue } = process.getBuiltinModule('http');

let isAllowed: ReturnType<typeof hostMatcher> | undefined;

export function setPropagateTo(patterns: readonly string[]): void {
  isAllowed = patterns.includes('*') ? undefined : hostMatcher(patterns);
}

/** Whether `propagateTo` lets a host have trace headers. One that is not known gets them only if all do. */
export function mayPropagateTo(host: string | undefined, port: number | undefined): boolean {
  return isAllowed === undefined || (host !== undefined && isAllowed(host, port));
}

/** A proxy passes the headers on, so what counts is the host that the request is for. */
function mayPropagate({ host, port, target }: ClientFacts): boolean {
  if (isAllowed === undefined) return true;
  const [, scheme, authority] = /^(\w+):\/\/(?:[^/?#]*@)?([^/?#]*)/.exec(target) ?? [];
  const destination = authority === undefined ? { host, port } : splitHost(authority, scheme);
  return isAllowed(destination.host, destination.port);
}

function isSigned(name: string, own: HeaderReader, target: string): boolean {
  const lists = [...SIGNATURE_HEADERS.map(own), SIGNED_IN_QUERY.exec(target)?.[1]?.replace(/%3b/gi, ';')];
  return lists.some((list) =>
    list
      ?.toLowerCase()
      .split(/[^\w-]/)
      .includes(name),
  );
}

function injected(node: DeferredNode<ClientFacts>, caller: Context): Map<string, string> {
  const headers = new Map<string, string>();
  propagation.inject(trace.setSpan(caller, node.apiSpan()), undefined, {
    set(_, name, value): void {
      // Here a bad one is our fault, and later it would be thrown at the app.
      validateHeaderName(name);
      validateHeaderValue(name, value);
      headers.set(name.toLowerCase(), value);
    },
  });
  return headers;
}

/** Adds our headers, replaces those that the app only forwards, and leaves those that it has set itself or signed. */
export function traceHeaderChanges(node: DeferredNode<ClientFacts>, caller: Context, own: HeaderReader): HeaderChanges {
  if (!mayPropagate(node.facts)) return new Map();
  const ours = injected(node, caller);
  for (const name of ours.keys()) if (own(name) !== undefined) return reconciled(ours, own, node, caller);
  return ours;
}

function reconciled(
  ours: Map<string, string>,
  own: HeaderReader,
  node: DeferredNode<ClientFacts>,
  caller: Context,
): HeaderChanges {
  const changes: HeaderChanges = new Map();
  const callerId = node.trace.upstream?.spanId;
  const namesCaller = (name: string): boolean => callerId !== undefined && own(name)?.includes(callerId) === true;
  const cameIn = (name: string): boolean => own(name) === incomingHeaders(caller)?.[name];
  for (const [name, value] of ours) {
    const family = FAMILIES.find((names) => names.includes(name)) ?? [name];
    const [first] = family;
    // A family is dealt with once, under its first name.
    if (name !== first && ours.has(first)) continue;
    const present = family.filter((one) => own(one) !== undefined);
    if (present.some((one) => isSigned(one, own, node.facts.target))) continue;
    if (name === 'baggage' && present.length > 0 && !cameIn(name)) {
      changes.set(name, mergeBaggage(own(name) as string, value));
      continue;
    }
    if (present.includes(first) && !cameIn(first) && !namesCaller(first)) continue;
    for (const one of family) {
      // After the incoming request has ended, its headers are gone and only its span id is known.
      const isForwarded = incomingHeaders(caller) === undefined ? present.includes(first) : cameIn(one);
      if (present.includes(one) ? one === first || isForwarded : ours.has(one)) changes.set(one, ours.get(one));
    }
  }
  return changes;
}

/** Reads headers that are a list of names and values in turn. */
export function listReader(list: readonly unknown[]): HeaderReader {
  return (name) => {
    let found: string | undefined;
    for (let at = 0; at < list.length; at += 2) {
      const key = String(list[at]);
      if (key.length !== name.length || key.toLowerCase() !== name || list[at + 1] === undefined) continue;
      const given = list[at + 1];
      const value = Array.isArray(given) ? given.join(', ') : String(given);
      found = found === undefined ? value : `${found}, ${value}`;
    }
    return found;
  };
}

/** A copy of a list of names and values in turn, with `changes` made. */
export function changedList(list: readonly unknown[], changes: HeaderChanges): unknown[] {
  const changed: unknown[] = [];
  for (let at = 0; at < list.length; at += 2)
    if (!changes.has(String(list[at]).toLowerCase())) changed.push(list[at], list[at + 1]);
  for (const [name, value] of changes) if (value !== undefined) changed.push(name, value);
  return changed;
}
