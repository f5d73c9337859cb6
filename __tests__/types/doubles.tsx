// Each line must compile, except those marked, which must not.
import { any, assertCalled, calls, clearCalls, expectCall, given, mock } from 'mockery/macro';
import { partial, silence, spyOf } from 'mockery/macro';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- as a JSX runtime's types declare it
  namespace JSX {
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as React's types have it
    type Element = { type: any; props: any; key: string | null };
    type IntrinsicElements = { i: object };
  }
}

interface User {
  name: string;
  address: { city: string; street: string };
}
declare function useUser(): User;
declare function findUser(id: number): Promise<User | undefined>;
declare function listUsers(): Promise<User[]>;
declare function makeParser(): (text: string) => number;
declare function Chart(props: { title: string; onClick(): void }): JSX.Element;
declare class Mailer {
  send(to: string): boolean;
}

const onClick = spyOf<(id: number) => void>();
const first: number | undefined = calls(onClick)[0]?.[0];
onClick(first ?? 0);
[1].map(spyOf());
spyOf(Mailer).send('ada');
spyOf<User>({ address: { city: 'Rome' } });
// @ts-expect-error a wrong argument
onClick('1');
// @ts-expect-error a wrong supplied value
spyOf<User>({ name: 1 });

silence(console);
silence(console.error);
clearCalls(onClick);
clearCalls();
// @ts-expect-error no function
silence(5);

mock(findUser).once().rejects(new Error('busy'));
mock(findUser)
  .once()
  .does(async (id) => partial({ name: id.toFixed() }));
given(useUser()).once().returns(useUser());
// @ts-expect-error a wrong value
given(useUser()).once().returns(1);
// @ts-expect-error no promise
given(useUser()).once().resolves(useUser());
// @ts-expect-error one answer only
mock(useUser).once().returnsInOrder(useUser());

expectCall(findUser, { times: 2 }).resolves(undefined);
expectCall(findUser).does(async (id) => partial({ name: id.toFixed() }));
expectCall(makeParser()).returns((text) => text.length);
expectCall(onClick).returns();
// @ts-expect-error neither the function's result nor its type
expectCall(useUser).returns(1);

given(useUser()).returns(partial({ name: 'Ada' }));
given(useUser()).returns(partial({ address: { city: 'Rome' } }));
given(useUser()).does(() => partial({ name: 'Ada' }));
given(findUser(1)).resolves(partial({ name: 'Ada' }));
mock(listUsers).resolves([partial({ name: 'Ada' })]);
expectCall(useUser).returns(partial({ name: 'Ada' }));
// @ts-expect-error a wrong type
given(useUser()).returns(partial({ name: 1 }));
// @ts-expect-error a wrong name
given(useUser()).returns(partial({ nmae: 'Ada' }));
// @ts-expect-error a wrong inner name
given(findUser(1)).resolves(partial({ address: { town: 'Rome' } }));
// @ts-expect-error a wrong name, for any arguments
expectCall(useUser).returns(partial({ nmae: 'Ada' }));

given(<Chart title="Sales" {...any} />).returns(<i />);
given(<Chart title="Sales" onClick={any} />).returns(null);
expectCall(<Chart {...any} />).returns('text');
assertCalled(<Chart title={any} onClick={any} />, { times: 1 });
// @ts-expect-error a wrong prop
assertCalled(<Chart title={1} onClick={any} />);
// @ts-expect-error a missing prop
assertCalled(<Chart title="Sales" />);
// @ts-expect-error nothing that renders
given(<Chart {...any} />).returns({ title: 'Sales' });
