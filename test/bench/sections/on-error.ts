// What `args: 'on-error'` costs while nothing fails. The section `failing` has the other half.
import type { Run } from '../run.ts';
import { capturingCalls } from './calls.ts';
import { capturingService } from './http.ts';

export async function onError(run: Run): Promise<void> {
  await capturingCalls(run);
  await capturingService(run);
}
