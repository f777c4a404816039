// Turns the arguments of a call that has failed into attributes, within limits.
import { capture } from '../privacy/capture.ts';
import { KnownSecrets } from '../privacy/known-secrets.ts';
import { handlesSecrets, isSecret, REDACTED } from '../privacy/redact.ts';
import { hidesEntry } from '../privacy/redact-data.ts';
import { isProxy } from '../runtime/host.ts';
import { findProperty } from '../runtime/inspect.ts';
import { state } from '../runtime/state.ts';
import type { Attributes, AttributeValue } from '../runtime/types.ts';
import { MAX_ARGUMENTS, NO_ATTRIBUTES } from './attributes.ts';
import { MAX_ITEMS } from './bound-values.ts';
import type { CallRecord } from './call.ts';
import type { FailureRecord } from './failure.ts';
import type { HeldArguments } from './held-arguments.ts';
import { type SiteRecord, UNNAMED } from './site.ts';

/** Captures a second for each function and kind of error. As many may come at once. */
const PER_SECOND = 10;
/** A function's further kinds of error share one allowance. */
const MAX_KINDS = 16;
/** Once one call has captured for a failure, so many more do whatever their own allowance, so that a trace is whole. */
const CALLS_PER_FAILURE = 64;
/** How many callers are searched for the secrets that they may have passed on. */
const MAX_CALLERS = 32;

const IN_FLOOD: Attributes = Object.freeze({ 'callsight.args_omitted': 'flood' });
export const UNAVAILABLE: Attributes = Object.freeze({ 'callsight.args_omitted': 'unavailable' });

function isAllowed(site: SiteRecord, { kind }: FailureRecord, time: number): boolean {
  site.capturesEarnedAt ??= new Map();
  const byKind = site.capturesEarnedAt;
  const key = byKind.size < MAX_KINDS || byKind.has(kind) ? kind : '';
  const earnedAt = Math.max(byKind.get(key) ?? -Infinity, time) + 1000 / PER_SECOND;
  if (earnedAt - time > 1000.001) return false;
  byKind.set(key, earnedAt);
  return true;
}

interface Argument {
  readonly name: string;
  readonly value: unknown;
  /** Whether the names on the way to it, those beside it, or that of its function say that it is a secret. */
  readonly isHidden: boolean;
}

function argumentsOf(site: SiteRecord, held: HeldArguments): Argument[] {
  const values = held.read();
  // Parameters are judged together as the keys of an object are, as in `(name, value)` or `(sql, params)`.
  const named = Object.fromEntries(held.bindings.map(({ name }, index) => [name, values[index]]));
  return held.bindings.map(({ name, path }, index) => {
    const value = values[index];
    const isHidden =
      hidesEntry(named, name, value) ||
      path.some((step) => typeof step === 'string' && isSecret(step, value)) ||
      (typeof value === 'string' && handlesSecrets(site.name));
    return { name, value, isHidden };
  });
}

/** A list whose items have no names, in a function that gives no other hint or a bad one, is shown without its strings. */
function withoutBareSecrets(site: SiteRecord, { name, value }: Argument): unknown {
  if (isProxy(value) || !Array.isArray(value) || !(name === UNNAMED || handlesSecrets(site.name))) return value;
  const items: unknown[] = new Array(value.length);
  for (let at = 0; at < Math.min(value.length, MAX_ITEMS); at++) {
    const item: unknown = findProperty(value, at)?.value;
    items[at] = typeof item === 'string' ? REDACTED : item;
  }
  return items;
}

function collectSecrets(call: CallRecord, secrets: KnownSecrets, callers: number): void {
  let left = callers;
  for (let at: CallRecord | undefined = call; at !== undefined && left-- >= 0; at = at.parent) {
    for (const { value, isHidden } of at.held ? argumentsOf(at.site, at.held) : []) secrets.collect(value, isHidden);
  }
  secrets.finish();
  for (const sent of callers > 0 ? (state.sentWithRequest?.(call.context) ?? []) : []) {
    secrets.collect(sent, false);
    secrets.finish();
  }
}

function toAttributes(site: SiteRecord, held: HeldArguments, secrets: KnownSecrets): Attributes {
  const attributes: Record<string, AttributeValue> = {};
  for (const argument of argumentsOf(site, held).slice(0, MAX_ARGUMENTS)) {
    const key = `callsight.args.${argument.name.slice(0, 128)}`;
    attributes[key] = argument.isHidden ? REDACTED : capture(withoutBareSecrets(site, argument), secrets);
  }
  return attributes;
}

export function searchRequestsWith(sentWithRequest: (context: unknown) => unknown[]): void {
  state.sentWithRequest = sentWithRequest;
}

/** Adds its arguments to a call that has failed under `args: 'on-error'`, or else the reason why it goes without. */
export function captureArguments(call: CallRecord, time: number): void {
  const { site, held } = call;
  const failure = call.failure as FailureRecord;
  // Capture may have been turned off since the call began.
  if (site.epoch !== state.epoch) site.bind();
  if (!site.holdsArguments || held?.bindings.length === 0) return;
  const calls = failure.captures?.calls ?? Infinity;
  if (held === undefined) call.put(UNAVAILABLE);
  else if (isAllowed(site, failure, time) || calls < CALLS_PER_FAILURE) addArguments(call, held, failure);
  // Shared as those of a site are, since a flood must cost little.
  else if (call.attributes === NO_ATTRIBUTES) call.attributes = IN_FLOOD;
  else call.put(IN_FLOOD);
}

function addArguments(call: CallRecord, held: HeldArguments, failure: FailureRecord): void {
  failure.captures ??= { calls: 0, secrets: new KnownSecrets() };
  const { secrets } = failure.captures;
  collectSecrets(call, secrets, failure.captures.calls++ === 0 ? MAX_CALLERS : 0);
  call.adopt(toAttributes(call.site, held, secrets));
  call.droppedAttributes += Math.max(0, held.bindings.length - MAX_ARGUMENTS);
}
