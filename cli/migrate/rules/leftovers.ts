// What no other rule takes is listed, and keeps the function that it is about the runner's.

import { keyOfValue } from '../source/doubles';
import type { Site } from '../source/site';
import { child, isRunner, keyOf } from '../source/syntax';
import type { Rule } from '../source/test-file';

const OF_RUNNER: [RegExp, string][] = [
  [
    /^(?:(?:do|deep)Unmock|dontMock|unstable_unmockModule)$/,
    'it undoes a mock that is made elsewhere',
  ],
  [
    /^(?:setMock|createMockFromModule|genMockFromModule|mockObject|(?:en|dis)ableAutomock|onGenerateMock)$/,
    'it has no equal',
  ],
  [/^(?:fn|spyOn|(?:clear|reset|restore)AllMocks)$/, 'it is handed on, not called'],
  [/^isMockFunction$/, "it asks for one of the runner's mocks"],
];

const OF_MOCK =
  /^(?:mock(?:(?:Return|Resolved|Rejected)Value|Implementation|Clear|Reset|Restore)(?:Once)?|getMock(?:Name|Implementation)|withImplementation)$/;

export const leftovers: Rule = (file) =>
  file.members
    .filter(({ node }) => !file.claimed.has(node))
    .flatMap((path): Site[] => {
      const [object, name] = [child(path, 'object'), keyOf(path) ?? ''];
      if (isRunner(object)) {
        const stays = OF_RUNNER.find(([pattern]) => pattern.test(name))?.[1];
        return stays ? [{ kind: 'other', path, stays }] : [];
      }
      const stays = `${name} has no equal as it is used here`;
      return OF_MOCK.test(name)
        ? [{ kind: 'stub', path, key: keyOfValue(object), subject: object, stays }]
        : [];
    });
