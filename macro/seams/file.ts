import type { BabelFile } from '@babel/core';
import { topLevelNames } from './call-names';
import { CallSeams } from './calls';
import { DefinitionSeams } from './definitions';
import { Preamble } from './preamble';
import type { Survey } from './survey';
import { TopLevelFunctions } from './top-level';

/** Adds the definition seams and call seams of one file. */
export function addSeams(file: BabelFile, survey: Survey): void {
  const { program } = file.ast;
  const preamble = new Preamble(file);
  const namesGiven = topLevelNames(file, survey);

  const definitions = new DefinitionSeams(preamble, survey);
  const functions = new TopLevelFunctions(survey, (fn, name) => definitions.add(fn, name));
  for (const statement of program.body) functions.statement(statement);

  const calls = new CallSeams(namesGiven(definitions.seamed), preamble, survey);
  calls.addTo(program);
  preamble.insert(calls.uses());
}
