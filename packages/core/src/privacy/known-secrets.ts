// `signIn(user, password)` hands its password to `check(value)`, where no name gives it away. So the values that are
// secret in one place are collected, and hidden wherever else they turn up.
import { isProxy } from '../runtime/host.ts';
import { classNames, findProperty } from '../runtime/inspect.ts';
import { unsliced } from '../runtime/unsliced.ts';
import { type Hider, keysOrCount } from './capture.ts';
import { describeMachinery } from './descriptions.ts';
import { hidesEntry } from './redact-data.ts';
import { REDACTED } from './secret-keys.ts';

const MAX_SECRETS = 64;
/** A shorter text is part of too many others. */
const MIN_LENGTH = 4;
/** A longer one is known by its start. */
const MAX_LENGTH = 1024;
/** Far more than is shown of a text. */
const MAX_SEARCHED = 16_384;
/** What stands for a value that could not be read. */
const PLACEHOLDER = /^\[[a-zA-Z]+\]$/;
const MAX_DEPTH = 5;
const MAX_ENTRIES = 50;
/** The most objects that are searched at a time. */
const MAX_OBJECTS = 200;
/** Where a request has what its caller sent. Koa's context has it under `request`. */
const SENT = ['body', 'request'];

export class KnownSecrets implements Hider {
  /** Longest first, since one may be part of another. */
  readonly #texts: string[] = [];
  readonly #seen = new Set<object>();

  /** Learns from one argument. `isHidden` is whether its own name is a secret's. */
  collect(value: unknown, isHidden: boolean, depth = 0): void {
    if (typeof value === 'string') {
      if (isHidden && value.length >= MIN_LENGTH && !PLACEHOLDER.test(value))
        this.#add(unsliced(value.slice(0, MAX_LENGTH)));
    } else if (typeof value === 'object' && value !== null && depth < MAX_DEPTH && this.#seen.size < MAX_OBJECTS) {
      if (this.#seen.has(value) || isProxy(value) || ArrayBuffer.isView(value)) return;
      this.#seen.add(value);
      try {
        for (const key of keysToSearch(value)) {
          const item: unknown = findProperty(value, key)?.value;
          this.collect(item, isHidden || hidesEntry(value, key, item), depth + 1);
        }
      } catch {
        // It cannot be shown either.
      }
    }
  }

  /** Ends one search, and lets go of its objects. */
  finish(): void {
    this.#seen.clear();
  }

  #add(text: string): void {
    const texts = this.#texts;
    if (texts.length >= MAX_SECRETS || texts.includes(text)) return;
    texts.push(text);
    texts.sort((a, b) => b.length - a.length);
  }

  hide(text: string): string {
    let clean = text.length > MAX_SEARCHED ? `${text.slice(0, MAX_SEARCHED)}…` : text;
    for (const secret of this.#texts) {
      const at = secret.length === MAX_LENGTH ? clean.indexOf(secret) : -1;
      clean = at < 0 ? clean.replaceAll(secret, REDACTED) : clean.slice(0, at) + REDACTED;
    }
    return clean;
  }
}

function keysToSearch(value: object): readonly string[] {
  if (Array.isArray(value)) return Array.from({ length: Math.min(value.length, MAX_ENTRIES) }, (_, at) => String(at));
  if (describeMachinery(value, classNames(value)) !== undefined) return SENT;
  const keys = keysOrCount(value);
  return typeof keys === 'number' ? [] : keys.slice(0, MAX_ENTRIES);
}
