// Patches `Module.prototype._compile`, which Node does not document. No public hook sees what `require` loads on a Node
// without `module.registerHooks`, nor on any Node once tsx or ts-node has compiled the file.
import Module from 'node:module';
import { notice } from '@callsight/core/internal';
import { instrumentFile, type LoadContext } from './load.ts';

/** Instruments CommonJS code as it is compiled, unless it `hasPassed` the load hook already. */
export function patchModuleCompile(context: LoadContext, hasPassed: (code: string) => boolean): void {
  const compile: unknown = Reflect.get(Module.prototype, '_compile');
  function patched(this: unknown, ...args: unknown[]): unknown {
    const [code, file] = args;
    if (typeof code === 'string' && typeof file === 'string' && !hasPassed(code))
      args[0] = instrumentFile(context, file, () => code) ?? code;
    return Reflect.apply(compile as typeof patched, this, args);
  }
  if (typeof compile === 'function' && Reflect.set(Module.prototype, '_compile', patched)) return;
  notice(
    'no-require-hook',
    'Module.prototype._compile is missing or read-only on this runtime, so include patterns may miss files that require() loads. They run unobserved; the plugin in callsight/auto would cover them',
  );
}
