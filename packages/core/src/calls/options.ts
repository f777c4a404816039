import { checkKeys, checkOneOf, isRecord, optionError } from '../diagnostics/checks.ts';
import type { ObserveOptions } from '../runtime/types.ts';
import { unsliced } from '../runtime/unsliced.ts';
import { MAX_ATTRIBUTES } from './attributes.ts';
import { parseRule } from './rule.ts';

const KEYS = [
  'name',
  'sample',
  'detail',
  'spanKind',
  'attributes',
  'labels',
  'args',
  'result',
  'log',
  'isError',
  'await',
  'follow',
  'callback',
  'accessors',
  'root',
  'parent',
  'links',
];

/** Checks the options of `observe`, and returns a copy without the ones left undefined. */
export function checkOptions(options: unknown): ObserveOptions {
  if (options === undefined) return {};
  checkKeys('the options argument of observe()', options, KEYS);
  const { name, sample, args } = options;
  if (name !== undefined && (typeof name !== 'string' || name.trim() === ''))
    throw optionError('name', name, 'a string that is not empty');
  if (isRecord(sample) && 'until' in sample)
    throw new TypeError(
      'callsight: sample cannot have "until". It belongs in one of sampling.rules, in start() or the config file',
    );
  if (sample !== undefined) parseRule('sample', sample);
  checkOneOf('detail', options.detail, ['full', 'auto', 'off']);
  checkOneOf('spanKind', options.spanKind, ['internal', 'server', 'client', 'producer', 'consumer']);
  checkOneOf('log', options.log, ['trace', 'debug', 'info', 'warn', 'error', 'fatal', false]);
  for (const key of ['result', 'await', 'follow', 'callback', 'accessors', 'root'])
    checkOneOf(key, options[key], [true, false]);
  for (const key of ['attributes', 'labels']) {
    const value = options[key];
    if (value !== undefined && typeof value !== 'function' && !isRecord(value)) {
      throw optionError(key, value, 'an object, or a function that returns one');
    }
  }
  const fixed = [options.attributes, options.labels].filter(isRecord).flatMap(Object.keys).length;
  if (fixed > MAX_ATTRIBUTES)
    throw optionError('the number of attributes and labels', fixed, `at most ${MAX_ATTRIBUTES}`);
  const isNameList = Array.isArray(args) && args.every((item) => item == null || typeof item === 'string');
  if (args !== undefined && typeof args !== 'boolean' && args !== 'on-error' && !isNameList)
    throw optionError('args', args, "true, false, 'on-error', or a list of names by position");
  for (const key of ['isError', 'parent', 'links']) {
    if (options[key] !== undefined && typeof options[key] !== 'function')
      throw optionError(key, options[key], 'a function');
  }
  const copy = { ...options, name: name && unsliced(name), sample: isRecord(sample) ? { ...sample } : sample };
  return Object.fromEntries(Object.entries(copy).filter(([, value]) => value !== undefined));
}
