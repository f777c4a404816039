import { reportFault } from '../diagnostics/notice.ts';
import { state } from '../runtime/state.ts';

/** Runs a callback of the user's or an observer's, so that it is not observed itself and cannot throw. */
export function contained(what: string, work: () => void): void {
  const { busy } = state;
  state.busy = true;
  try {
    work();
  } catch (error) {
    reportFault(what, error);
  } finally {
    state.busy = busy;
  }
}
