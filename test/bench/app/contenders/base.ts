import type { Create } from '../contender.ts';
import { withOptions } from './callsight.ts';

/** What `why-slow` is compared with: the build in BENCH_BASE, or else this one with all that can be off switched off. */
export const create: Create = withOptions({
  from: 'callsight-base',
  disabledInstrumentations: ['event-loop', 'runtime-node'],
});
