// ESLint lets no config add to another rule's options, or teach a rule a new kind of expression.
// So a rule of ours reads the file, and a processor takes out the reports that are false alarms.

import type { Linter, Rule } from 'eslint';
import { stamp } from '../../src/foundation/stamp';
import { falseAlarmsIn } from '../lint/false-alarms';

const meta = { name: 'mockery', version: stamp };

/** For the file in hand. ESLint takes one file from `preprocess` to `postprocess` with no pause. */
let isFalseAlarm: ReturnType<typeof falseAlarmsIn> | undefined;

const writtenCalls: Rule.RuleModule = {
  meta: { schema: [], docs: { description: "Finds Mockery's written calls. It reports nothing." } },
  create: ({ sourceCode }) => ({
    'Program:exit': () => void (isFalseAlarm = falseAlarmsIn(sourceCode)),
  }),
};

const processor: Linter.Processor = {
  meta,
  supportsAutofix: true,
  preprocess(text) {
    isFalseAlarm = undefined;
    return [text];
  },
  postprocess: (reports) => reports.flat().filter((report) => !isFalseAlarm?.(report)),
};

const config: Linter.Config = {
  name: 'mockery',
  // Unlike `files`, this makes ESLint read no file that it would otherwise skip.
  ignores: ['**/*', '!**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'],
  plugins: { mockery: { meta, rules: { 'written-calls': writtenCalls } } },
  // As a warning, `--quiet` would skip it.
  rules: { 'mockery/written-calls': 'error' },
  processor,
};

/**
 * A flat config for ESLint. Mockery's assertions count for `expect-expect`, and type-aware rules
 * leave written calls alone.
 *
 * @example
 * // eslint.config.mjs
 * export default defineConfig(tseslint.configs.recommendedTypeChecked, mockery);
 */
const mockery: object = config;

export = mockery;
