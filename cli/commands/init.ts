import { Option, type Command } from 'commander';
import type { InitOptions } from '../init/init.js';
import { RUNNER_NAMES } from '../project/runners';

/** Adds `mockery init`. */
export function addInit(program: Command): void {
  program
    .command('init')
    .description(
      'find the test runner and compiler, add Mockery to their config, and show the edit',
    )
    .option('--dry-run', 'show the edit and write nothing')
    .addOption(new Option('--runner <name>', 'set up only this runner').choices(RUNNER_NAMES))
    .option('--config <file>', "edit this config of the runner's")
    .action(async (options: InitOptions) => {
      const { init } = await import('../init/init.js');
      process.exitCode = init(options);
    });
}
