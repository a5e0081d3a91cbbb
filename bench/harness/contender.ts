// The handle on a contender's process.

import { fork, spawnSync } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Input, Recipe } from './calls';
import type { Reply, Request } from './worker';

/**
 * glibc's malloc moves its limits by what a process has freed before. While they are low it hands
 * results' pages back to the system, and the same call runs up to fifteen times slower. So they are
 * fixed high, as in a process that has handled large buffers. Setting GLIBC_TUNABLES, even to
 * nothing, overrides this.
 */
const SETTLED_MALLOC =
  'glibc.malloc.mmap_threshold=0x2000000:glibc.malloc.trim_threshold=0x40000000';

/**
 * One core of a virtual machine can be half as fast as another for minutes, so on Linux all main
 * threads share one. The collector's and the compiler's threads have started by now, and stay free.
 */
function pinMainThread(pid: number | undefined): void {
  if (process.platform !== 'linux') return;
  const core = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1];
  spawnSync('taskset', ['-pc', String(core), String(pid)]);
}

export class Contender {
  readonly #process: ChildProcess;
  readonly #exit: Promise<unknown>;
  #isPinned = false;
  #inputs?: readonly Input[];
  #settle?: (reply: Reply) => void;

  constructor(
    readonly name: string,
    env?: NodeJS.ProcessEnv,
  ) {
    // This serialization makes each string flat and sequential. A peer's `text.charCodeAt` is ten
    // times slower for good once it has met more than four of V8's kinds of string.
    this.#process = fork(join(__dirname, 'worker.js'), {
      serialization: 'advanced',
      stdio: ['pipe', 'inherit', 'inherit', 'ipc'],
      env: { GLIBC_TUNABLES: SETTLED_MALLOC, ...process.env, ...env },
    }).on('message', (reply: Reply) => this.#settle?.(reply));
    // A process that has died is reported by its exit.
    this.#process.stdin?.on('error', () => undefined);
    this.#exit = once(this.#process, 'exit').finally(() => this.#settle?.({ error: 'It died' }));
  }

  /** Sets up a call, and gives its result for each input, with bytes spelt in Latin-1. */
  prepare(recipe: Recipe, inputs: readonly Input[]): Promise<string[]> {
    const changed = inputs === this.#inputs ? undefined : (this.#inputs = inputs);
    return this.#ask({ recipe, inputs: changed, isOurs: this.name === 'ours' });
  }

  /** Repeats the call, in steps of `warmUpStepMs`, until the process has stopped growing. */
  warmUp(warmUpStepMs: number): Promise<void> {
    return this.#ask({ warmUpStepMs });
  }

  /** Repeats the call for about `turnMs`, and gives the nanoseconds for one. */
  takeTurn(turnMs: number): Promise<number> {
    if (!this.#isPinned) pinMainThread(this.#process.pid);
    this.#isPinned = true;
    return this.#ask({ turnMs });
  }

  async stop(): Promise<void> {
    this.#process.kill();
    await this.#exit;
  }

  async #ask<Value>(request: Request): Promise<Value> {
    const reply = await new Promise<Reply>((resolve) => {
      this.#settle = resolve;
      this.#process.stdin?.write('.');
      this.#process.send(request, (error) => error && resolve({ error: error.message }));
    });
    if ('error' in reply) throw new Error(`${this.name}: ${reply.error}`);
    return reply.value as Value;
  }
}
