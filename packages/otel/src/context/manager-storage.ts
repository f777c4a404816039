// Reads `_asyncLocalStorage`, a private field of the SDK's context manager. Entering that store in place takes two
// frames of an error's stack, where the manager's `with` takes seven. Without it, calls go through `with`.
import type { Carrier } from '@callsight/core';
import { notice } from '@callsight/core/internal';
import { EMPTY_CONTEXT, type Registered } from '../support/globals.ts';

/** The store behind the SDK's own context manager, if it is there and really holds the active context. */
export function storageOf(manager: Registered['context']): Carrier['storage'] {
  // Only the SDK's own class, and only while nobody has replaced its `with`, is known to do nothing more.
  if (manager?.constructor?.name !== 'AsyncLocalStorageContextManager' || Object.hasOwn(manager, 'with'))
    return undefined;
  const storage: Carrier['storage'] = Reflect.get(manager, '_asyncLocalStorage');
  const isStore = typeof storage?.getStore === 'function';
  if (isStore && manager.with(EMPTY_CONTEXT, () => storage.getStore()) === EMPTY_CONTEXT) return storage;
  notice(
    'context-internals',
    'this AsyncLocalStorageContextManager does not keep its store where callsight expects it. Tracing works as usual, but each observed call is a little slower and adds more frames to stack traces',
  );
  return undefined;
}
