// fails: CommonJS, whose imports cannot wait, but beforeImports gave a promise.
import { beforeImports } from 'mockery/macro';

beforeImports(() => Promise.resolve());

test('never runs', () => {});
