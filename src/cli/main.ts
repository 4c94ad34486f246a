#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError } from '../support/errors.js';
import { packagePath } from '../support/package-root.js';
import { printable } from '../support/printable.js';
import { exitOnSignals } from '../support/temporary.js';
import { addBoardCommand } from './board.js';
import { addCapacitorCommand } from './capacitor.js';
import { addCheckCommand } from './check.js';
import { addConvertCommand } from './convert.js';
import { addDoctorCommand } from './doctor.js';
import { addInitCommand } from './init.js';
import { addInspectCommand } from './inspect.js';
import { addListCommand } from './list.js';
import { addMergeCommand } from './merge.js';
import { addPlanCommand } from './plan.js';
import { addRunCommand } from './run.js';
import { addTypesCommand } from './types.js';
import { addVerifyCommand } from './verify.js';

const NO_JUDGEMENT = 2;

function giveUp(error: unknown): never {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : NO_JUDGEMENT);
  if (error instanceof InputError) console.error(`ccdbench: ${printable(error.message)}`);
  else console.error('ccdbench: internal error; nothing was judged. Please report this:', error);
  process.exit(NO_JUDGEMENT);
}

// Node's own status for a crash is 1, which here would say that the design failed.
process.on('uncaughtException', giveUp);
exitOnSignals();
// A reader such as `head` may stop early; the verdict still stands.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') giveUp(error);
});

const program = new Command('ccdbench')
  .description('Verify CCD camera and scanner logic before the board is made.')
  .version(JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version)
  .addHelpText('after', '\nExit status: 0 passed; 1 the design or capture failed; 2 no judgement was possible.')
  .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'ccdbench:')) })
  .exitOverride();

addVerifyCommand(program);
addCheckCommand(program);
addRunCommand(program);
addBoardCommand(program);
addPlanCommand(program);
addInspectCommand(program);
addCapacitorCommand(program);
addMergeCommand(program);
addConvertCommand(program);
addTypesCommand(program);
addInitCommand(program);
addListCommand(program);
addDoctorCommand(program);

let finished = false;
// If the event loop runs dry with work pending, Node would leave without a verdict.
process.on('beforeExit', () => finished || giveUp(new Error('The command stopped before it had finished')));
await program.parseAsync().catch(giveUp);
finished = true;
