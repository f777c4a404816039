import { checkKeys, optionError } from '../diagnostics/checks.ts';
import { reportFault } from '../diagnostics/notice.ts';
import { type Registration, state } from '../runtime/state.ts';
import type { Observer, ObserverOptions, Site } from '../runtime/types.ts';
import { settleCounts } from './counter.ts';

function refresh(): void {
  const on = state.registrations.filter((registration) => registration.on);
  state.conditional = state.registrations.filter((registration) => registration.when);
  state.listening = on.length > 0;
  state.carrier = on.findLast((registration) => registration.carrier)?.carrier ?? state.ownCarrier;
  state.epoch++;
  settleCounts();
}

/** Changes whenever the observers do. */
export function observerEpoch(): number {
  return state.epoch;
}

/** Whether anyone wants to hear of a call that starts now. This is all that an unobserved call pays. */
export function listening(): boolean {
  if (state.busy) return false;
  const { conditional } = state;
  for (let index = 0; index < conditional.length; index++) {
    const registration = conditional[index] as Registration;
    let on = false;
    try {
      on = (registration.when as () => boolean)() === true;
    } catch (error) {
      reportFault('the "when" option of an observer', error);
    }
    if (on !== registration.on) {
      registration.on = on;
      refresh();
    }
  }
  return state.listening;
}

/**
 * Watches the calls of every observed function, and returns a function that stops it. Pass a function to get one
 * observer per site, which is the place for work that need not be done on each call; it may return `undefined` to
 * pass a site over.
 *
 * @example
 * const stop = addObserver({ end: (call) => console.log(call.site.name, call.duration) });
 */
export function addObserver(
  observer: Observer | ((site: Site) => Observer | undefined),
  options: ObserverOptions = {},
): () => void {
  const hooks = typeof observer === 'function' ? [observer] : [observer?.start, observer?.end, observer?.count];
  if (!hooks.some(Boolean) || hooks.some((hook) => hook !== undefined && typeof hook !== 'function')) {
    throw optionError(
      'the observer',
      observer,
      'an object with a start, end or count method, or a function that returns one',
    );
  }
  checkKeys('the options argument of addObserver()', options as unknown, ['when', 'carrier']);
  const { when, carrier } = options;
  if (when !== undefined && typeof when !== 'function') throw optionError('when', when, 'a function');
  if (
    carrier !== undefined &&
    [carrier?.active, carrier?.callOf, carrier?.extend, carrier?.run].some((hook) => typeof hook !== 'function')
  ) {
    throw optionError('carrier', carrier, 'an object with active, callOf, extend and run methods');
  }
  const forSite = typeof observer === 'function' ? observer : (): Observer => observer;
  const registration: Registration = { forSite, when, carrier, on: !when };
  state.registrations = [...state.registrations, registration];
  refresh();
  return () => {
    state.registrations = state.registrations.filter((other) => other !== registration);
    refresh();
  };
}
