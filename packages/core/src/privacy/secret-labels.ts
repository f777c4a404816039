// Secrets in text whose name stands beside the value, with no `=` or `:` between the two.
import { isSecret, REDACTED } from './secret-keys.ts';

const NAME = String.raw`([\w.:[\]-]{1,128})`;
const IN_QUOTES = String.raw`(?:[^"\\]|\\.){1,4096}`;

/** The first group is all that comes before the value, and the second is the name. */
const FORMS: readonly RegExp[] = [
  // {"name":"password","value":"…"}
  `("(?:name|key)": ?"${NAME}", ?"value": ?")${IN_QUOTES}`,
  // ["authorization","…"]
  String.raw`(\[ ?"${NAME}", ?")${IN_QUOTES}(?=" ?\])`,
  // <input name="password" value="…">
  String.raw`(\b(?:name|key)="${NAME}"[^<>]{0,128}? value=")[^"]{1,4096}`,
  // <password>…</password>
  String.raw`(<${NAME}(?: [^<>]{0,128})?>)(?:<!\[CDATA\[[^]{0,4096}?\]\]>|[^<]{1,4096})(?=</)`,
  // A part of a multipart form.
  String.raw`(form-data; name="${NAME}"\r?\n\r?\n)[^\r\n]{1,4096}`,
].map((source) => new RegExp(source, 'g'));

const HINT = /", ?"|<\/|(?:name|key)="/;

/** `text` without the values that JSON, XML, HTML or a multipart form labels with a secret name. */
export function redactLabelled(text: string): string {
  if (!HINT.test(text)) return text;
  const hide = (whole: string, before: string, name: string): string => (isSecret(name) ? before + REDACTED : whole);
  return FORMS.reduce((clean, form) => clean.replace(form, hide), text);
}
