// A short name proves nothing, since people call functions `f` too. It takes a name, a function's text and a place in
// the file that all look like a minifier's work.
import { isNative, sourceOf } from '../runtime/inspect.ts';
import { shared } from '../runtime/shared.ts';
import type { SourceLocation } from '../runtime/source-location.ts';
import { notice } from './notice.ts';

const SHORT = /^[A-Za-z_$][\w$]?$/;
const WORDS = /^(?:db|id|io|fs|go|ok|on|s3|to|tx|ui|up)$/i;
const STRINGS = /"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?|`(?:[^`\\]|\\.)*`?/gs;
const SPACED = /\n|[,;:=({] | [={}]/;
const SQUEEZED = /\)\{|=>\S/;
/** A source map hides the long lines, and then it takes this many different short names. */
const MANY_NAMES = 8;

const shortNames = shared('shortNames', () => new Set<string>());

function isSqueezed(fn: object): boolean {
  const code = sourceOf(fn).slice(0, 1000).replace(STRINGS, '""');
  return SQUEEZED.test(code) && !SPACED.test(code) && !isNative(fn);
}

function isOnLongLine({ file = '[eval]', line = 0, column = 0 }: SourceLocation): boolean {
  return !/\[(?:eval\d*|stdin)]$/.test(file) && column > (line <= 2 ? 60 : 500);
}

/** Says once that names look minified. `written` is the name that the code gave `fn` or its class, if any. */
export function checkMinified(
  site: { readonly name: string },
  written: string,
  fn: object,
  locate: () => SourceLocation,
): void {
  // A minifier shortens a name, and drops that of a function which does not call itself.
  if ((written !== '' && (!SHORT.test(written) || WORDS.test(written))) || !isSqueezed(fn)) return;
  if (written !== '' && shortNames.size < MANY_NAMES) shortNames.add(written);
  if (shortNames.size < MANY_NAMES && !isOnLongLine(locate())) return;
  notice(
    'minified-names',
    `the names of observed functions look minified, such as "${site.name}", so spans and metrics get them and rules miss. Keep names in the build (esbuild: keepNames; terser and SWC: keep_fnames and keep_classnames; Next.js: experimental.serverMinification false), or give observe() the "name" option`,
  );
}
