// Mocha's set-up: one of Node's flags, in its config.

import type { Runner } from '../../project/runners';
import { valuesOf } from '../../project/scripts';
import { configIn } from '../editing/exported';
import { Code } from '../editing/print';
import { Unsafe } from '../editing/unsafe';
import { arrayOf, memberOf, stringOf } from '../editing/values';
import { shown, type Plan } from '../plan';
import { addFlag, REGISTER, registersBabel } from './node';

// Mocha passes on an `import`, unless it is given any `node-option`: then it passes on only those.
const AS_IMPORT = ['import', REGISTER] as const;
const AS_OPTION = ['node-option', `import=${REGISTER}`] as const;
const OPTION_KEYS = ['node-option', 'nodeOption', 'n'];

function addToYaml(plan: Plan, path: string, hasOption: boolean): void {
  const text = plan.read(path);
  const has = (key: string): boolean => new RegExp(`^['"]?${key}['"]?\\s*:`, 'm').test(text);
  const [key, value] = hasOption ? AS_OPTION : AS_IMPORT;
  if ([key, ...OPTION_KEYS].some(has) || /^(\s*\{|\.\.\.)/m.test(text) || !/^['"\w]/m.test(text))
    throw new Unsafe('in YAML, only a new key is added');
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  plan.rewrite(path, `${text}${text.endsWith('\n') ? '' : newline}${key}: ${value}${newline}`);
}

function addToObject(plan: Plan, path: string, hasOption: boolean): void {
  plan.edit(path, (file) => {
    const config = configIn(file, 'mocha');
    const optionKey = OPTION_KEYS.find((key) => memberOf(config, key));
    const [usualKey, value] = hasOption || optionKey ? AS_OPTION : AS_IMPORT;
    const key = optionKey ?? usualKey;
    const present = memberOf(config, key);
    if (!present) file.addMembers(config, { [key]: [value] });
    else if (stringOf(present) === undefined) file.addLast(arrayOf(present, `"${key}"`), value);
    else file.replace(present, [new Code(file.textOf(present)), value]);
  });
}

export function setUpMocha(plan: Plan, runner: Runner): void {
  const { commands, config, otherConfigs } = runner;
  const given = [config ?? [], otherConfigs].flat();
  const hasOption = commands.some((command) => valuesOf(command, '--node-option', '-n').length > 0);
  const byHand = `Add this to it, or '${AS_OPTION[1]}' to its "node-option" if it has one:${shown(`import: ['${REGISTER}']`)}`;
  const isInScripts =
    commands.length > 0 &&
    commands.every(({ words }) => words.some(({ text }) => text.includes(REGISTER)));
  if (isInScripts) return;

  for (const path of given.length > 0 ? given : ['.mocharc.json'])
    plan.attempt(path, byHand, () => {
      if (registersBabel(plan)) return;
      if (given.length === 0) plan.create(path, '{}\n');
      const isDone =
        path === 'package.json'
          ? JSON.stringify(plan.project.manifest.mocha ?? {}).includes(REGISTER)
          : plan.mentions(path, REGISTER);
      if (!isDone) (/\.ya?ml$/.test(path) ? addToYaml : addToObject)(plan, path, hasOption);
      // An `--import` on the command line replaces the config's.
      addFlag(
        plan,
        commands.filter((command) => valuesOf(command, '--import').length > 0),
      );
    });
}
