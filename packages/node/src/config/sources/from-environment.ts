import { closest, notice, show } from '@callsight/core/internal';
import { initialRateIn, standardSampler } from '@callsight/otel/internal';
import { parseRemote } from '../model/address.ts';
import type { Signal } from '../model/settings.ts';
import type { Environment, Source } from '../model/source.ts';
import { causeOf, parseHistograms, parseInterval } from '../model/values.ts';
import { pairs, variable } from '../model/variables.ts';
import { resourceAttributesIn } from './sdk-settings.ts';
import { SETTINGS } from './setting-table.ts';
import { variablesOf } from './table.ts';

const OWN = 'CALLSIGHT_';
const EXPORTER = 'OTEL_EXPORTER_OTLP_';
const VARIABLES = variablesOf(SETTINGS);

/** A source for each variable of the table that starts with `prefix`, read with `spelt` in the place of that. */
function fromVariables(env: Environment, prefix: string, spelt = prefix): Source[] {
  return VARIABLES.filter(({ name }) => name.startsWith(prefix)).flatMap((row) => {
    const name = spelt + row.name.slice(prefix.length);
    const values = row.read(env, name);
    return values ? { origin: { kind: 'variable', name }, values } : [];
  });
}

/** One part of the argument of `jaeger_remote`. A wrong one is reported and ignored, as the standard asks. */
function samplerArgument<T>(otel: Environment, key: string, parse: (where: string, value: string) => T): T | undefined {
  const value = new Map(pairs(otel.OTEL_TRACES_SAMPLER_ARG)).get(key);
  try {
    return value ? parse(`${key} in OTEL_TRACES_SAMPLER_ARG`, value) : undefined;
  } catch (error) {
    notice('variable-invalid', `${causeOf(error)}; it is ignored`, `OTEL_TRACES_SAMPLER_ARG ${key}`);
    return undefined;
  }
}

function fromSampler(otel: Environment): Source {
  const origin = { kind: 'variable', name: 'OTEL_TRACES_SAMPLER' } as const;
  if (!standardSampler(otel)) return { origin, values: {} };
  if (!/jaeger_remote$/i.test(otel.OTEL_TRACES_SAMPLER ?? '')) return { origin, values: {}, ownsRatio: true };
  const sampling = {
    remote: samplerArgument(otel, 'endpoint', parseRemote) ?? parseRemote(origin.name, 'localhost'),
    remoteInterval: samplerArgument(otel, 'pollingIntervalMs', parseInterval),
  };
  return { origin, values: { sampling }, ownsRatio: initialRateIn(otel.OTEL_TRACES_SAMPLER_ARG) !== undefined };
}

function fromResource(otel: Environment): Source {
  const attributes = resourceAttributesIn(otel);
  return {
    origin: { kind: 'variable', name: 'OTEL_RESOURCE_ATTRIBUTES' },
    values: {
      serviceName: attributes['service.name'] || undefined,
      serviceVersion: attributes['service.version'] || undefined,
    },
  };
}

/** It is no row of the table, because a wrong value is reported and ignored, as the standard asks. */
function fromAggregation(otel: Environment): Source {
  const name = 'OTEL_EXPORTER_OTLP_METRICS_DEFAULT_HISTOGRAM_AGGREGATION';
  const given = otel[name];
  return { origin: { kind: 'variable', name }, values: given ? { histograms: parseHistograms(name, given) } : {} };
}

function noticeSlips(env: Environment): void {
  const known = VARIABLES.flatMap(({ name }) => (name.startsWith(OWN) ? name.slice(OWN.length) : []));
  for (const name of Object.keys(env)) {
    const rest = name.startsWith(OWN) && name.slice(OWN.length);
    const guess = rest && !known.includes(rest) && closest(rest, known);
    if (guess)
      notice('variable-unknown', `${name} is not a setting, and is ignored. Did you mean ${OWN}${guess}?`, name);
  }
}

/** `OTEL_SDK_DISABLED`, which by the standard only `true` sets. */
export function isDisabled(env: Environment): boolean {
  const text = variable(env, 'OTEL_SDK_DISABLED') ?? 'false';
  if (!/^(true|false)$/i.test(text))
    notice(
      'variable-invalid',
      `OTEL_SDK_DISABLED is ${show(text)}, which is ignored: it must be true or false`,
      'OTEL_SDK_DISABLED',
    );
  return text.toLowerCase() === 'true';
}

/** The `OTEL_EXPORTER_OTLP_*` variables for one signal. */
export function fromSignalVariables(env: Environment, signal: Signal): Source[] {
  const sources = fromVariables(env, EXPORTER, `${EXPORTER}${signal.toUpperCase()}_`);
  return sources.map((source) => ({ ...source, wholeEndpoint: true }));
}

/** The other variables, with what comes first in front. `otel` is what checkOtelVariables() gives. */
export function fromEnvironment(env: Environment, otel: Environment): Source[] {
  noticeSlips(env);
  return [
    ...fromVariables(env, 'OTEL_'),
    fromResource(otel),
    fromSampler(otel),
    fromAggregation(otel),
    ...fromVariables(env, OWN),
  ];
}
