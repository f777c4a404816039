import { toAttribute } from './capture.ts';
import { isRecord } from './checks.ts';
import { parameterNames } from './inspect.ts';
import { containRejection, reportFault } from './notice.ts';
import { isSecret, REDACTED } from './redact.ts';
import { type Describer, type SiteRecord, unwrap } from './site.ts';
import { state } from './state.ts';
import type { Attributes, AttributesInput, AttributeValue } from './types.ts';

export const NO_ATTRIBUTES: Attributes = Object.freeze({});
const MAX_KEY = 256;
const MAX_ARGUMENTS = 16;

/** `input` redacted and bounded, without the keys that have no value. */
export function toAttributes(input: AttributesInput | undefined): Attributes {
  if (!isRecord(input)) return NO_ATTRIBUTES;
  const attributes: Record<string, AttributeValue> = {};
  for (const key of Object.keys(input)) {
    const value = input[key];
    if (value != null && key !== '' && key !== '__proto__') attributes[key.slice(0, MAX_KEY)] = toAttribute(key, value);
  }
  return attributes;
}

/** The `attributes` or `labels` of a site, for a call with these arguments. */
export function fromOption(site: SiteRecord, option: 'attributes' | 'labels', args: ArrayLike<unknown>): Attributes {
  const source = site.options[option];
  try {
    if (typeof source !== 'function') return toAttributes(source);
    const input: AttributesInput | undefined = Reflect.apply(source, undefined, args);
    if (!(input instanceof Promise)) return toAttributes(input);
    containRejection(`the "${option}" option of ${site.name}`, input);
    throw new TypeError('it must not be asynchronous');
  } catch (error) {
    reportFault(`the "${option}" option of ${site.name}`, error);
    return NO_ATTRIBUTES;
  }
}

/** Works out the attributes that are the same for every call of a site. */
export function describe(site: SiteRecord): Describer {
  const { options } = site;
  const fixed = (option: 'attributes' | 'labels'): Attributes =>
    typeof options[option] === 'object' ? Object.freeze(fromOption(site, option, [])) : NO_ATTRIBUTES;
  const [attributes, labels] = [fixed('attributes'), fixed('labels')];
  return {
    attributes: labels === NO_ATTRIBUTES ? attributes : Object.freeze({ ...attributes, ...labels }),
    labels,
    dynamic: typeof options.attributes === 'function' || typeof options.labels === 'function' || Boolean(options.args),
    parameters: options.args ? parameterNames(unwrap(site.inner)) : [],
    redaction: state.redaction,
  };
}

/** The captured arguments, as `callsight.args.<name or position>`. */
export function fromArguments(site: SiteRecord, { parameters }: Describer, args: ArrayLike<unknown>): Attributes {
  const names = site.options.args;
  const attributes: Record<string, AttributeValue> = {};
  const last = parameters.at(-1);
  const count = Math.min(args.length, typeof names === 'object' ? names.length : MAX_ARGUMENTS);
  for (let index = 0; index < count; index++) {
    const name = typeof names === 'object' ? names[index] : String(index);
    if (!name) continue;
    const value = args[index];
    const parameter = parameters[index] ?? (last?.startsWith('...') ? last : '');
    attributes[`callsight.args.${name}`] = isSecret(parameter, value) ? REDACTED : toAttribute(name, value);
  }
  return attributes;
}
