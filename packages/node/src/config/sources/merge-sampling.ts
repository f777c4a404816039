import { type ParsedRule, RULE_FIELDS } from '@callsight/core/internal';
import { DEFAULT_LIMITS, type SamplingSettings } from '@callsight/otel/internal';
import type { Settings } from '../model/settings.ts';
import type { Source } from '../model/source.ts';
import { SAMPLING } from './sampling-table.ts';
import { placeOf } from './selector.ts';
import { mergeRows } from './table.ts';

function mergeDefaults(all: readonly Source[]): SamplingSettings['default'] {
  const rule: ParsedRule = {};
  const sources: Partial<Record<keyof ParsedRule, string>> = {};
  // A ratio and a target are two ways to say one thing, so the first source with either has the word on both.
  const rate = all.find(({ values, ownsRatio }) => {
    const given = values.sampling?.default;
    return ownsRatio || given?.ratio !== undefined || given?.targetPerSecond !== undefined;
  });
  for (const field of RULE_FIELDS) {
    const valueIn = (source: Source): unknown => source.values.sampling?.default?.[field];
    const first =
      field === 'ratio' || field === 'targetPerSecond' ? rate : all.find((source) => valueIn(source) !== undefined);
    if (!first || valueIn(first) === undefined) continue;
    Object.assign(rule, { [field]: valueIn(first) });
    sources[field] = `default in ${first.origin.name}`;
  }
  const [source] = Object.values(sources);
  return source === undefined ? undefined : { rule, source, sources };
}

function rulesOf(source: Source, cwd: string): SamplingSettings['rules'] {
  return (source.values.sampling?.rules ?? []).map((written) => {
    const { when, rule } = written;
    return { ...placeOf('rule', written, source, cwd), ...(when && { when }), rule };
  });
}

/** Joins the rules of all sources in one first-match list, and merges the rest field by field. */
export function mergeSampling(
  sources: readonly Source[],
  cwd: string,
): Pick<Settings, 'sampling' | 'remote' | 'share' | 'shareWindowMs'> {
  const { limits, remote, remoteInterval, share, shareWindow } = mergeRows(
    SAMPLING,
    sources.map(({ values }) => values.sampling),
  );
  return {
    sampling: {
      default: mergeDefaults(sources),
      rules: sources.flatMap((source) => rulesOf(source, cwd)),
      limits: { ...DEFAULT_LIMITS, ...(limits as Partial<SamplingSettings['limits']>) },
    },
    remote: remote === undefined ? undefined : { url: remote, intervalMs: remoteInterval },
    share,
    shareWindowMs: shareWindow,
  };
}
