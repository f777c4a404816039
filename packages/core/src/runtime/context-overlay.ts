// Patches `active` of a context manager that can only be entered with a callback, which rewritten code does not have.
// The context of the running call is kept beside the manager's own, and counts while the manager's has not changed.
import { type ContextSwitch, switchFor } from './context-switch.ts';
import { createStorage } from './host.ts';
import type { Carrier } from './types.ts';

interface Source {
  active(): unknown;
}

/** A carrier that takes its context from a manager, which other libraries ask too. */
export interface ManagedCarrier extends Carrier {
  readonly manager?: Source;
}

interface Layer {
  readonly context: unknown;
  readonly under: unknown;
}

/** Without `enterWith`, as on workerd, a layer reaches what the call runs directly, and not its callbacks. */
function layerStore(): Pick<ReturnType<typeof createStorage<Layer>>, 'getStore' | 'enterWith'> {
  const storage = createStorage<Layer>();
  if (switchFor(storage) !== undefined) return storage;
  let current: Layer | undefined;
  return {
    getStore: () => current,
    enterWith(layer): void {
      current = layer;
    },
  };
}

function overlay(source: Source): ContextSwitch {
  const layers = layerStore();
  const own = source.active.bind(source);
  const active = (): unknown => {
    const [under, layer] = [own(), layers.getStore()];
    return layer !== undefined && layer.under === under ? layer.context : under;
  };
  const enter = (context: unknown): void => {
    const under = own();
    layers.enterWith(context === under ? undefined : { context, under });
  };
  Reflect.defineProperty(source, 'active', { value: active, configurable: true, writable: true });
  return { save: active, enter, reenter: enter, restore: enter };
}

const overlays = new WeakMap<Source, ContextSwitch>();

/** The way to enter a context of `carrier` in place, on any host. */
export function switchInPlace(carrier: ManagedCarrier): ContextSwitch {
  const direct = switchFor(carrier.storage);
  if (direct !== undefined) return direct;
  const source = carrier.manager ?? carrier;
  if (!overlays.has(source)) overlays.set(source, overlay(source));
  return overlays.get(source) as ContextSwitch;
}
