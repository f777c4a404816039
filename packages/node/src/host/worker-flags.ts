// A thread inherits the flags as Node parsed them, and looks for `callsight/register` from the working directory of the
// moment. After `process.chdir()` it would die of that. Node has no hook before a thread starts, so `Worker` is wrapped.
import { syncBuiltinESMExports } from 'node:module';
import type { WorkerOptions } from 'node:worker_threads';
import { workingDirectory } from './app-location.ts';

/** Gives a thread that starts in another folder the flags of `process.execArgv`, unless it has its own. */
export function pinWorkerFlags(): void {
  const threads = process.getBuiltinModule('node:worker_threads');
  const home = workingDirectory();
  const wrapped = new Proxy(threads.Worker, {
    construct(Worker, args: [file: unknown, options?: WorkerOptions], type): object {
      const [file, options] = args;
      if (options?.execArgv || workingDirectory() === home) return Reflect.construct(Worker, args, type);
      const start = (execArgv: string[]): object => Reflect.construct(Worker, [file, { ...options, execArgv }], type);
      try {
        return start(process.execArgv);
      } catch (error) {
        const { code, message } = Object(error) as NodeJS.ErrnoException;
        if (code !== 'ERR_WORKER_INVALID_EXEC_ARGV') throw error;
        // It lists the flags that belong to the whole process, which apply to the thread anyway.
        const refused = message.split(/[:,] /);
        return start(process.execArgv.filter((flag) => !refused.includes(flag)));
      }
    },
  });
  if (Reflect.set(threads, 'Worker', wrapped)) syncBuiltinESMExports();
}
