import { isRecord, optionError } from '../diagnostics/checks.ts';
import { containRejection, reportFault } from '../diagnostics/notice.ts';
import { capture, toAttribute } from '../privacy/capture.ts';
import { handlesSecrets, isSecret, REDACTED, redactKey } from '../privacy/redact.ts';
import { namesByPosition } from '../runtime/signature.ts';
import { state } from '../runtime/state.ts';
import type { Attributes, AttributesInput, AttributeValue } from '../runtime/types.ts';
import type { Describer, SiteRecord } from './site.ts';

export const NO_ATTRIBUTES: Attributes = Object.freeze({});
export const MAX_ATTRIBUTES = 128;
const MAX_KEY = 256;
export const MAX_ARGUMENTS = 16;

/** `input` redacted and bounded, without the keys that have no value. */
export function toAttributes(input: AttributesInput | undefined): Attributes {
  if (!isRecord(input)) return NO_ATTRIBUTES;
  const attributes: Record<string, AttributeValue> = {};
  for (const key of Object.keys(input)) {
    const value = input[key];
    if (value == null || key === '' || key === '__proto__') continue;
    const name = redactKey(key);
    attributes[name.length > MAX_KEY ? name.slice(0, MAX_KEY) : name] = toAttribute(key, value);
  }
  return attributes;
}

/** Like {@link toAttributes}, but it throws for a value that was meant as attributes and is none. */
export function checkedAttributes(input: AttributesInput | undefined): Attributes {
  if (input && !isRecord(input)) throw optionError('attributes', input, 'an object');
  return toAttributes(input);
}

/** The `attributes` or `labels` of a site, for a call with these arguments. */
export function fromOption(site: SiteRecord, option: 'attributes' | 'labels', args: ArrayLike<unknown>): Attributes {
  const source = site.options[option];
  try {
    if (typeof source !== 'function') return toAttributes(source);
    const input: AttributesInput | undefined = Reflect.apply(source, undefined, args);
    if (!(input instanceof Promise)) return checkedAttributes(input);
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
    dynamic:
      typeof options.attributes === 'function' ||
      typeof options.labels === 'function' ||
      Boolean((options.args && !site.holdsArguments) || options.parent || options.links),
    parameters: options.args && !site.holdsArguments ? namesByPosition(site.bindings) : [],
    handlesSecrets: Boolean(options.args || options.result) && handlesSecrets(site.name),
    redaction: state.redaction,
  };
}

/** The captured arguments, as `callsight.args.<name or position>`. */
export function fromArguments(site: SiteRecord, describer: Describer, args: ArrayLike<unknown>): Attributes {
  const { parameters } = describer;
  const names = site.options.args;
  const attributes: Record<string, AttributeValue> = {};
  const last = parameters.at(-1);
  const count = Math.min(args.length, typeof names === 'object' ? names.length : MAX_ARGUMENTS);
  for (let index = 0; index < count; index++) {
    const name = typeof names === 'object' ? names[index] : String(index);
    if (!name) continue;
    const value = args[index];
    const parameter = parameters[index] ?? (last?.startsWith('...') ? last : '');
    const secret =
      isSecret(parameter, value) || (names === true && describer.handlesSecrets && typeof value === 'string');
    attributes[`callsight.args.${name}`] = secret ? REDACTED : toAttribute(name, value);
  }
  return attributes;
}

/** The captured result, as `callsight.result`. */
export function fromResult(site: SiteRecord, result: unknown): Attributes {
  const secret = typeof result === 'string' && (site.describer ?? describe(site)).handlesSecrets;
  return { 'callsight.result': secret ? REDACTED : capture(result) };
}
