import { sizeOf } from '../support/size.ts';
import type { FinishedSpan } from './finished-span.ts';

/** One link of a node's list of extensions, which is rarely longer than that. */
export interface ExtensionEntry {
  readonly key: object;
  value: unknown;
  readonly decorate: ((span: FinishedSpan, value: never) => void) | undefined;
  readonly next: ExtensionEntry | undefined;
}

interface Extensible {
  extensions: ExtensionEntry | undefined;
  isFoldable: boolean;
}

/**
 * A feature's own data on nodes. It must be plain data, since a node may be held long after its call has ended. It
 * counts towards `limits.heldBytes`, and keeps its call from being folded.
 *
 * @example
 * const RETRIES = new Extension<number>((span, count) => { span.attributes.retries = count; });
 * RETRIES.set(node, (RETRIES.get(node) ?? 0) + 1);
 */
export class Extension<Value> {
  readonly #decorate: ((span: FinishedSpan, value: Value) => void) | undefined;
  readonly #mayFold: boolean;

  /**
   * `decorate` puts a value on the node's span, after redaction. It may change `attributes`, and replace other fields.
   * It also runs for a copy that goes into the ring. `mayFold` is for data that folding itself carries over.
   */
  constructor(decorate?: (span: FinishedSpan, value: Value) => void, { mayFold = false }: { mayFold?: boolean } = {}) {
    this.#decorate = decorate;
    this.#mayFold = mayFold;
  }

  #find(node: Extensible): ExtensionEntry | undefined {
    let entry = node.extensions;
    while (entry !== undefined && entry.key !== this) entry = entry.next;
    return entry;
  }

  get(node: Extensible): Value | undefined {
    return this.#find(node)?.value as Value | undefined;
  }

  set(node: Extensible, value: Value): void {
    const entry = this.#find(node);
    if (!this.#mayFold) node.isFoldable = false;
    if (entry === undefined) node.extensions = { key: this, value, decorate: this.#decorate, next: node.extensions };
    else entry.value = value;
  }
}

/** About how many bytes the extensions of a node take. */
export function sizeOfExtensions({ extensions }: Extensible): number {
  let size = 0;
  for (let entry = extensions; entry !== undefined; entry = entry.next) size += sizeOf(entry.value);
  return size;
}

/** Gives the span of a node what the node's extensions have for it. */
export function withExtensions({ extensions }: Extensible, span: FinishedSpan): FinishedSpan {
  // The spans of one site share their attributes.
  if (extensions !== undefined) span.attributes = { ...span.attributes };
  for (let entry = extensions; entry !== undefined; entry = entry.next) entry.decorate?.(span, entry.value as never);
  return span;
}
