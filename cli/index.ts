#!/usr/bin/env node
// The `mockery` command. Each subcommand is a file in commands/, which loads its work when it runs.

import { Command, CommanderError } from 'commander';
import { stamp } from '../src/foundation/stamp';
import { addInit } from './commands/init';
import { addMigrate } from './commands/migrate';
import { Refusal } from './refusal';

const EXIT_CODES = `
Exit codes:
  0  Done, or there was nothing to do
  1  Something is left for you to do, and the output says what
  2  The command line is wrong`;

const program = new Command('mockery')
  .description('Sets a project up for Mockery, and moves its tests over.')
  .version(stamp.replace(/\+\w+$/, ''), '-v, --version')
  .addHelpText('afterAll', EXIT_CODES)
  .showHelpAfterError('Run it with --help to see the usage.')
  .exitOverride();

addInit(program);
addMigrate(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  console.error(error instanceof Refusal ? error.message : error);
  process.exitCode = 1;
});
