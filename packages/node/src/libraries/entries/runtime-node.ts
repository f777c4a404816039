// The official instrumentation wakes an idle process 100 times a second, and misses a block that follows an export.
import { measureRuntime } from '../../metrics/runtime.ts';
import { type Library, PREFIX } from '../hooks/library.ts';

export const runtimeNode: Library = {
  name: 'runtime-node',
  packages: {},
  omits: 'what is in the heap',
  replacedBy: [`${PREFIX}runtime-node`],
  measure: measureRuntime,
};
