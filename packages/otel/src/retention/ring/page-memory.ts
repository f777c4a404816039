// V8 starts a full collection of the app's heap for every few megabytes of new array buffers, and a ring that fills asks
// for tens of them. It does not count shared buffers, so the usual pages are those. No other thread ever sees one.

/** The size of a page in all but the smallest rings. */
export const FULL_PAGE: number = 256 * 1024;

/**
 * Nothing hurries the collector to free a shared buffer, so each that it has not yet freed is used again. There are thus
 * never more of them than the ring has once needed at a time.
 */
const released: WeakRef<Uint8Array>[] = [];
let canShare: boolean | undefined;

/** Some hosts have no shared buffers, or refuse them to their text codecs. */
function trySharing(): boolean {
  try {
    const bytes = new Uint8Array(new SharedArrayBuffer(1));
    new TextEncoder().encodeInto('a', bytes);
    return new TextDecoder().decode(bytes) === 'a' && typeof WeakRef === 'function';
  } catch {
    return false;
  }
}

function isShared(size: number): boolean {
  if (size !== FULL_PAGE) return false;
  canShare ??= trySharing();
  return canShare;
}

/** The bytes need not be zero. */
export function allocate(size: number): Uint8Array {
  if (!isShared(size)) return new Uint8Array(size);
  while (released.length > 0) {
    const bytes = released.pop()?.deref();
    if (bytes !== undefined) return bytes;
  }
  return new Uint8Array(new SharedArrayBuffer(size));
}

/** Takes back what {@link allocate} gave. Nothing may read it afterwards. */
export function release(bytes: Uint8Array): void {
  if (isShared(bytes.length)) released.push(new WeakRef(bytes));
}
