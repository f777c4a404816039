// Tells when the code of a call stops and goes on, so that time on the event loop can be put down to the right call.
import { shared } from '../runtime/shared.ts';
import type { CallRecord } from './call.ts';

/** A wrapper sees only the first wait of its function, and a rewritten function sees each, and each end of one. */
export type SwitchListener = (call: CallRecord, resumes: boolean) => void;

const switches = shared<{ listener: SwitchListener | undefined }>('switches', () => ({ listener: undefined }));

export function onSwitch(listener: SwitchListener | undefined): void {
  switches.listener = listener;
}

export function noteSwitch(call: CallRecord, resumes: boolean): void {
  try {
    switches.listener?.(call, resumes);
  } catch {
    // Only an exhausted stack gets here, and the function must not see that.
  }
}
