import { observe } from 'callsight';
import type { StartOptions } from 'callsight/node';
import type { Create } from '../contender.ts';

/** At its defaults, with so many rules, of which none matches. */
export const withRules =
  (count: number, functions: StartOptions['functions'] = []): Create =>
  async ({ ratio, endpoint, libraries, protobuf }) => {
    const rules = Array.from({ length: count }, (_, index) => ({ match: `Other${index}.*`, ratio: 0.5 }));
    const started =
      ratio === undefined
        ? undefined
        : (await import('callsight/node')).start({
            serviceName: 'bench',
            instrumentations: libraries.length > 0 && [],
            protocol: protobuf ? 'http/protobuf' : 'http/json',
            endpoint,
            sampling: { default: ratio, rules },
            functions,
          });
    return {
      wrap: (name, fn, { log, attributes } = {}) =>
        observe(fn, { name, ...(log && { log: 'info' }), ...(attributes && { attributes: attributes as never }) }),
      flush: async () => started?.flush(),
      heldBytes: started && (() => started.stats().sampling.heldBytes),
    };
  };

export const create: Create = withRules(0);
