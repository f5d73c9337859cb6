import { Option, type Command } from 'commander';
import type { MigrateOptions } from '../migrate/migrate.js';

/** Adds `mockery migrate`. */
export function addMigrate(program: Command): void {
  program
    .command('migrate')
    .description(
      "rewrite Jest's and Vitest's mocks into Mockery, and check that each verdict stays",
    )
    .argument('[paths...]', 'test files and folders (default: this folder)')
    .option('--dry-run', 'print the diff, and run and write nothing')
    .option('--no-verify', 'do not run the tests before and after')
    .option('--force', 'also rewrite files that have uncommitted changes')
    .addOption(
      new Option('--runner <name>', 'the runner, if the project has both').choices([
        'jest',
        'vitest',
      ]),
    )
    .action(async (paths: string[], options: MigrateOptions) => {
      const { migrate } = await import('../migrate/migrate.js');
      process.exitCode = await migrate(paths, options);
    });
}
