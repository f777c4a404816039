// Enters and leaves the context of a call in place, which adds no frame to an error's stack.
//
// From Node 24, `enterWith` copies the context frame through a slow generic path, which would take a seventh of a traced
// service's time. So where a test shows that it works, a light frame is put in place here, and then the caller's again.
import { attempt, builtin } from './builtin.ts';
import { type Frame, Layer } from './context-frame.ts';
import { createStorage, type Storage } from './host.ts';

interface Enterable {
  getStore(): unknown;
  enterWith(context: unknown): void;
}

type Store = Storage<number> & { disable(): void };

/** Call `save`, then `enter`, and at the end `restore` with what the two gave. */
export interface ContextSwitch {
  save(): unknown;
  enter(context: unknown): unknown;
  /** A cheaper `enter`, given what an earlier one gave, for when `save` gives the same as it did then. */
  reenter(context: unknown, entered: unknown): unknown;
  restore(saved: unknown, entered: unknown): void;
}

interface FrameClass {
  current(): Frame | undefined;
  set(frame: Frame | undefined): void;
}

function publicSwitch(storage: Enterable): ContextSwitch {
  return {
    save: () => storage.getStore(),
    enter: (context) => storage.enterWith(context),
    reenter: (context) => storage.enterWith(context),
    restore: (saved) => storage.enterWith(saved),
  };
}

/** An `AsyncResource` remembers the frame in which it was made. */
function frameClass(): FrameClass | undefined {
  const { AsyncResource } = builtin('async_hooks') as { AsyncResource: new (type: string) => Record<symbol, unknown> };
  const resource = new AsyncResource('callsight');
  const key = Object.getOwnPropertySymbols(resource).find(({ description }) => description === 'context_frame');
  const type = (resource[key as symbol] as { constructor: unknown }).constructor as FrameClass;
  return type.current() === resource[key as symbol] ? type : undefined;
}

/** Gives the frame in force, which changes whenever any store does, on a host that has frames. */
export function frameReader(): (() => unknown) | undefined {
  // Before Node 24 a store that has been used slows every promise down.
  const hooks = builtin<{ AsyncLocalStorage?: { prototype: object } }>('async_hooks');
  if (!hooks?.AsyncLocalStorage || '_propagate' in hooks.AsyncLocalStorage.prototype) return undefined;
  return attempt(() => {
    const storage = createStorage<number>();
    const current = storage.run(0, frameClass)?.current;
    return current && storage.run(1, current) !== current() ? current : undefined;
  });
}

function frameSwitch(storage: Enterable, { current, set }: FrameClass): ContextSwitch {
  function enter(context: unknown): Frame {
    const frame = new Layer(storage, context, current());
    set(frame);
    return frame;
  }
  return {
    save: current,
    enter,
    reenter(_context, entered: Frame): Frame {
      set(entered);
      return entered;
    },
    restore(saved: Frame | undefined, entered): void {
      // What the function has entered in a store of its own must reach its caller, as it would without us.
      if (current() === entered) set(saved);
      else enter(saved?.get(storage));
    },
  };
}

function works(storage: Enterable, candidate: ContextSwitch): boolean {
  const [outer, saved] = [storage.getStore(), candidate.save()];
  const entered = candidate.enter(candidate);
  const isEntered = storage.getStore() === candidate;
  candidate.restore(saved, entered);
  return isEntered && storage.getStore() === outer;
}

/** Whether all that an app can do with a store of its own still works inside a frame of ours. */
function servesOthers(Frames: FrameClass): boolean {
  const [own, other] = [createStorage<number>(), createStorage<number>()] as [Store, Store];
  const saved = Frames.current();
  try {
    other.enterWith(1);
    frameSwitch(own, Frames).enter(2);
    const seen = [other.getStore(), other.run(3, () => own.getStore()), other.getStore()];
    frameSwitch(own, Frames).enter(4);
    other.disable();
    return [...seen, other.getStore(), own.getStore()].join() === '1,2,1,,4';
  } finally {
    Frames.set(saved);
  }
}

function createSwitch(storage: Enterable): ContextSwitch | undefined {
  const plain = publicSwitch(storage);
  if (!works(storage, plain)) return undefined;
  // The test above has left a frame, if this host has them.
  const Frames = attempt(frameClass);
  if (!Frames || !attempt(() => Frames.current()?.has(storage) && servesOthers(Frames))) return plain;
  const direct = frameSwitch(storage, Frames);
  return attempt(() => works(storage, direct)) ? direct : plain;
}

const switches = new WeakMap<Enterable, ContextSwitch | undefined>();
let lastStorage: Enterable | undefined;
let lastSwitch: ContextSwitch | undefined;

/** The way into `storage`, if its `enterWith` works. That of workerd throws. */
export function switchFor(storage: Enterable | undefined): ContextSwitch | undefined {
  if (storage === lastStorage) return lastSwitch;
  if (typeof storage !== 'object' || storage === null) return undefined;
  try {
    if (!switches.has(storage)) switches.set(storage, createSwitch(storage));
  } catch (error) {
    // An exhausted stack says nothing about the host.
    if (error instanceof RangeError) return undefined;
    switches.set(storage, undefined);
  }
  lastStorage = storage;
  lastSwitch = switches.get(storage);
  return lastSwitch;
}
