import type { Rule } from 'callsight';
import type { StartOptions } from 'callsight/node';
import type { Create } from '../contender.ts';

interface Options extends Pick<StartOptions, 'functions' | 'disabledInstrumentations'> {
  /** So many rules, of which none matches. */
  rules?: number;
  /** The fields of the default rule, besides its ratio. */
  rule?: Rule;
  /** The package to import. */
  from?: string;
}

/** At its defaults, apart from these options. */
export const withOptions =
  ({ rules: count = 0, rule, from = 'callsight', ...options }: Options): Create =>
  async ({ ratio, endpoint, libraries, protobuf }) => {
    const { observe }: typeof import('callsight') = await import(from);
    const node: typeof import('callsight/node') | undefined =
      ratio === undefined ? undefined : await import(`${from}/node`);
    const rules = Array.from({ length: count }, (_, index) => ({ match: `Other${index}.*`, ratio: 0.5 }));
    const started = node?.start({
      serviceName: 'bench',
      instrumentations: libraries.length > 0 && [],
      protocol: protobuf ? 'http/protobuf' : 'http/json',
      endpoint,
      sampling: { default: { ratio, ...rule }, rules },
      ...options,
    });
    return {
      wrap: (name, fn, { log, attributes } = {}) =>
        observe(fn, { name, ...(log && { log: 'info' }), ...(attributes && { attributes: attributes as never }) }),
      flush: async () => started?.flush(),
      heldBytes: started && (() => started.stats().sampling.heldBytes),
    };
  };

export const create: Create = withOptions({});
