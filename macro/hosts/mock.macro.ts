import { createMacro } from 'babel-plugin-macros';
import { useBabel } from '../babel-api';
import { expandFile } from '../expand/file';
import { seamsAreOn } from './switch';

// The `references` that babel-plugin-macros passes lose a name that is imported twice and include
// types, so the expansion finds its own. It also removes the import itself.
export = createMacro(
  ({ babel, state: { file }, source, config }) => {
    useBabel(babel);
    const unknown = Object.keys(config ?? {}).find((key) => key !== 'enable');
    if (unknown !== undefined) {
      throw new Error(
        `The mockery macro config has no option ${JSON.stringify(unknown)}. It takes enable.`,
      );
    }
    expandFile(file, seamsAreOn(config?.enable, file), source);
    return { keepImports: true };
  },
  { configName: 'mockery' },
) as unknown;
