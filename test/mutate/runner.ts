import { type ChildProcess, fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export interface Request {
  readonly target: string;
  readonly scenario: string;
  readonly rtl: string;
  readonly mutant: number;
  readonly cpuLimitMs?: number;
}

export interface Reply {
  /** Undefined when the scenario passed. */
  readonly failure?: string;
  readonly cpuMs: number;
  readonly top: string;
  readonly fileLists: readonly string[];
}

/** The run never came to a verdict. */
export type Breakdown = 'hang' | 'crash';

const BREAKDOWNS: Readonly<Record<string, Breakdown>> = {
  SIGALRM: 'hang',
  SIGSEGV: 'crash',
  SIGBUS: 'crash',
  SIGFPE: 'crash',
  SIGABRT: 'crash',
};

/** Runs one scenario at a time in a child process, which it replaces when a mutant ends it. */
export class Runner {
  #child?: ChildProcess;

  /** Throws if the design does not compile, or the process is ended from outside: neither is a catch. */
  run(request: Request): Promise<Reply | Breakdown> {
    this.#child ??= fork(fileURLToPath(new URL('worker.ts', import.meta.url)), {
      execArgv: ['--import', 'tsx'],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    const child = this.#child.removeAllListeners('message').removeAllListeners('exit');
    return new Promise((resolve, reject) => {
      child.on('message', (reply: Reply | { error: string }) =>
        'error' in reply ? reject(new Error(reply.error)) : resolve(reply),
      );
      child.on('exit', (code, signal) => {
        this.#child = undefined;
        if (signal && signal in BREAKDOWNS) resolve(BREAKDOWNS[signal]);
        else reject(new Error(`The process that ran ${request.scenario} ended with ${signal ?? code}`));
      });
      child.send(request);
    });
  }

  close(): void {
    this.#child?.removeAllListeners('exit').kill();
  }
}
