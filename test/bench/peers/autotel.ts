import { flush, init, instrument, RandomSampler } from 'autotel';
import type { Create } from '../contender.ts';

export const create: Create = async ({ ratio, endpoint }) => {
  if (ratio !== undefined) init({ service: 'bench', endpoint, sampler: new RandomSampler(ratio) });
  return {
    wrap: (name, fn) => instrument({ key: name, fn }) as typeof fn,
    flush: async () => ratio === undefined || flush(),
  };
};
