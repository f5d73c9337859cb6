import type { MockedModule } from '../../doubles/mocked-module';
import type { Members } from '../../foundation/builtins';
import { ABSENT } from '../../modules/absent';
import type { Owner } from '../../ownership/owner';
import type { Loader } from './loader';
import { addMock, enterRegistry } from './node-require';
import { spellingsOf } from './spellings';
import { vitestRegistry, vitestWorker } from './vitest-registry';

/** What lies behind `vi.doMock`, which itself takes the importing file from the stack. */
interface Mocker {
  resolveId(specifier: string, importer: string): Promise<{ readonly file?: string }>;
  queueMock(specifier: string, importer: string, factory: () => object): void;
}

const mocker = (): Mocker => (globalThis as Members).__vitest_mocker__ as Mocker;

/** Vitest takes no function for a module, and refuses a name that is not `in` it. */
function namespaceOf(exports: Members): object {
  const listed = { ...exports, [Symbol.toStringTag]: 'Module' };
  return new Proxy<Members>(listed, {
    has: () => true,
    get: (own, key) => (typeof key === 'string' ? exports[key] : own[key]),
  });
}

/** Vitest's module runner. It keeps each test file's mocks apart by itself. */
export class VitestLoader implements Loader {
  private owner!: Owner;

  constructor(private readonly file: string) {}

  keepApart(owner: Owner): void {
    this.owner = owner;
    const registry = vitestRegistry();
    if (!registry) return;
    if (!registry.isFresh) registry.reset();
    registry.isFresh = registry.isChanged = true;
  }

  async resolve(specifier: string, from: string): Promise<string | undefined> {
    const { file } = await mocker().resolveId(specifier, from);
    return file?.startsWith(ABSENT) ? undefined : file;
  }

  hasLoaded(file: string): boolean {
    const modules = vitestWorker()?.evaluatedModules.getModulesByFile(file) ?? [];
    return [...modules].some(({ evaluated }) => evaluated);
  }

  forgetModules(): void {
    vitestRegistry()?.reset();
  }

  replace(mocked: MockedModule, file: string | undefined): void {
    // Vitest leaves `require` to Node.
    addMock(enterRegistry(this.owner, true), mocked, file, this.file);
    for (const specifier of spellingsOf(mocked.specifier))
      mocker().queueMock(specifier, this.file, () => namespaceOf(mocked.exports()));
  }
}
