import type { BabelFile, types as T } from '@babel/core';
import { bare, isCall } from '../syntax';
import { walk } from '../walk';
import type { Site } from './calls';
import { CallSeams } from './calls';
import { findClosures } from './closures';
import { DefinitionSeams } from './definitions';
import { Names } from './names';
import { Preamble } from './preamble';
import { noteReassignments } from './reassignments';
import type { Survey } from './survey';
import { namedFunctions } from './survey';
import { TopLevelFunctions } from './top-level';
import { Uses } from './uses';
import { HandedOnValues } from './values';

const isSite = (node: T.Node): node is Site =>
  isCall(node) || node.type === 'NewExpression' || node.type === 'TaggedTemplateExpression';

function addDefinitionSeams(program: T.Program, survey: Survey, preamble: Preamble): Set<T.Node> {
  const definitions = new DefinitionSeams(preamble, survey);
  const closures = findClosures(program);
  const functions = new TopLevelFunctions(
    survey,
    (fn, name) => definitions.add(fn, name),
    (node) => definitions.addToClass(node),
  );
  for (const statement of program.body) functions.statement(statement);
  const madeOnce = new Set(definitions.seamed);
  for (const { fn, self } of closures)
    if (!madeOnce.has(fn) && !survey.isIgnored(fn)) definitions.addToClosure(fn, self);
  return madeOnce;
}

/** Adds the definition seams and call seams of one file. */
export function addSeams(file: BabelFile, survey: Survey): void {
  const { program } = file.ast;
  const preamble = new Preamble(file);
  const functions = program.body.flatMap(namedFunctions);
  const names = new Names(file);
  const uses = new Uses(names, preamble);
  const calls = new CallSeams(names, preamble, uses);
  const values = new HandedOnValues(names, preamble, calls);

  for (const [name, fn] of functions) if (survey.isIgnored(fn)) names.exempt(name);
  const seamed = addDefinitionSeams(program, survey, preamble);
  for (const [name, fn] of functions) if (seamed.has(fn)) names.settle(name);

  const nodes: T.Node[] = [];
  const untouchable = new Set<T.Node>();
  walk(program, (node) => {
    nodes.push(node);
    // Inside `with`, a plain call may have a receiver. A decorator's syntax takes no wrapped callee.
    if (node.type === 'WithStatement' || node.type === 'Decorator')
      walk(node, (inner) => void untouchable.add(inner));
    return true;
  });
  const assignments: T.AssignmentExpression[] = [];
  for (const node of nodes) {
    if (node.type === 'JSXOpeningElement') uses.unseamed(node.name);
    else if (untouchable.has(node) || survey.isIgnored(node)) {
      values.add(node, (value) => (uses.unseamed(value), value));
      if (isSite(node)) uses.unseamed(bare('tag' in node ? node.tag : node.callee));
    } else {
      values.add(node);
      if (isSite(node)) calls.add(node, values.bound);
      else if (node.type === 'AssignmentExpression') assignments.push(node);
    }
  }
  noteReassignments(program, assignments, preamble);
  preamble.insert(uses.table());
}
