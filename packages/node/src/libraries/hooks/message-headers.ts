// Which trace headers a message may get beside the app's own, on a copy, and the notice when it gets none.
import { notice } from '@callsight/core/internal';

export type Headers = Readonly<Record<string, string>>;

/** These say more about a trace, and the others name the parent span. */
export function isSupplement(header: string): boolean {
  return header === 'baggage' || header === 'tracestate';
}

/** Those of `ours` that may go beside the app's own headers, which win. If those name a parent, it is none of them. */
export function headersBeside(own: unknown, ours: Headers): Headers {
  const taken: string[] = [];
  for (const name in own as object) {
    if (Object.hasOwn(ours, name.toLowerCase())) taken.push(name.toLowerCase());
  }
  if (taken.length === 0) return ours;
  return taken.every(isSupplement)
    ? Object.fromEntries(Object.entries(ours).filter(([name]) => !taken.includes(name)))
    : {};
}

export function isEmpty(headers: Headers): boolean {
  return Object.keys(headers).length === 0;
}

/** `library` is what `disabledInstrumentations` calls it. */
export function noticeUnsent(library: string, why: string): void {
  notice(
    'message-headers',
    `${library}: trace headers were left off a message, because ${why}. The message was sent, and its consumer may begin a new trace`,
    `${library}:${why}`,
  );
}

export const NOT_COPYABLE = 'it has inherited properties, which a copy would lose';

/** Whether a spread has all the data of an object. That of a class has, unless the class has getters. */
export function isCopyable(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  for (let at = Object.getPrototypeOf(value); at !== null && at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    const inherited = Object.entries(Object.getOwnPropertyDescriptors(at));
    // The `Object.prototype` of another realm, such as Jest's, has `__proto__`.
    if (inherited.some(([name, one]) => name !== '__proto__' && typeof one.value !== 'function')) return false;
  }
  return true;
}

/** Of a text or a buffer. Anything else counts for nothing. */
export function bytesOf(value: unknown): number {
  if (typeof value === 'string') return Buffer.byteLength(value);
  return ArrayBuffer.isView(value) ? value.byteLength : 0;
}
