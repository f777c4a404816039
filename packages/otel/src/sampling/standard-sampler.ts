import { notice, parseRatio } from '@callsight/core/internal';

/** What `OTEL_TRACES_SAMPLER` asks for. */
export interface StandardSampler {
  readonly ratio: number;
  /** False for the samplers that decide again in each service. */
  readonly followsParent: boolean;
}

function ratioIn(name: string, text: string | undefined): number | undefined {
  try {
    return text ? parseRatio(name, text) : undefined;
  } catch (error) {
    notice(
      'variable-invalid',
      `${(error as Error).message.replace('callsight: ', '')}; it is ignored`,
      'OTEL_TRACES_SAMPLER_ARG',
    );
    return undefined;
  }
}

/** The ratio until Jaeger answers, from the argument of `jaeger_remote`. */
export function initialRateIn(argument = ''): number | undefined {
  return ratioIn(
    'initialSamplingRate in OTEL_TRACES_SAMPLER_ARG',
    /initialSamplingRate\s*=([^,]+)/.exec(argument)?.[1],
  );
}

/** Reads `OTEL_TRACES_SAMPLER` and its argument. A wrong value is reported and counts as unset, as the standard asks. */
export function standardSampler(env: Readonly<Record<string, string | undefined>>): StandardSampler | undefined {
  const name = env.OTEL_TRACES_SAMPLER?.trim().toLowerCase();
  if (!name) return undefined;
  const followsParent = name.startsWith('parentbased_');
  const kind = name.replace(/^parentbased_/, '');
  const argument = env.OTEL_TRACES_SAMPLER_ARG?.trim();
  if (kind === 'always_on' || kind === 'always_off') return { ratio: kind === 'always_on' ? 1 : 0, followsParent };
  if (kind === 'traceidratio') return { ratio: ratioIn('OTEL_TRACES_SAMPLER_ARG', argument) ?? 1, followsParent };
  if (kind === 'jaeger_remote') return { ratio: initialRateIn(argument) ?? 0.001, followsParent };
  notice(
    'variable-invalid',
    `OTEL_TRACES_SAMPLER is "${name}", which is ignored. Known: always_on, always_off, traceidratio and jaeger_remote, each also with parentbased_ in front`,
    'OTEL_TRACES_SAMPLER',
  );
  return undefined;
}
