// Each misuse of a sequence, a partial result or JSX is a build error that shows the right form.
import { buildError, compile } from '../support/compile';

const HEAD =
  "import { any, calls, clearCalls, expectCall, given, mock, partial, refuteCalled, silence } from 'mockery/macro';\n";
const filename = '/app/example.tsx';

describe.each(['macros', 'plugin'])('through %s', (via) => {
  test.each([
    ['mock(f).returns(1).returns(2)', 'mock(f).once().returns(first); mock(f).returns(later)'],
    ['mock(f).once().returns(1).once().returns(2)', '.once cannot follow .returns()'],
    ['given(f(1)).resolves(1).once()', 'given(f(1)).once().returns(first)'],
    ['mock(f).once().once()', '.once cannot follow .once()'],
    ['mock(f).once(1)', 'mock(f).once().returns(value)'],
    ['mock(f).once().returnsInOrder(1, 2)', 'answers one call'],
    ['expectCall(f).once()', 'expectCall has no .once()'],
    ['given(f(1)).mockResolvedValue(1)', 'given(f(1)).resolves(value)'],
    ['mock(f).mockImplementationOnce(g)', 'mock(f).once().does(handler)'],
    ['given(Api.f(1)).mockClear()', 'clearCalls(Api.f)'],
    ['clearCalls(f(1))', 'clearCalls takes a name, with no call'],
    ['given(f()).returns(partial({ id: any }))', 'any is a pattern'],
    ['given(<div />)', '<div> is no component'],
    ['given(<>text</>)', 'A fragment is no component'],
    ['refuteCalled(<Row key="a" />)', 'never receives its key'],
    ['mock(<ui.Row id={1} />)', 'Write mock(ui.Row)'],
    ['silence(<Row />)', 'Write silence(Row)'],
    ['refuteCalled(<Row onClick={() => {}} />)', 'could never fail'],
    ['given(f()).returns(<Row id={any} />)', 'any is a pattern'],
  ])('%s', (code, fix) => {
    const [message, ...frame] = buildError(HEAD + code, { via, filename }).split('\n');
    expect(message).toContain(fix);
    expect(frame.join('\n')).toContain('> 2 | ');
  });

  test.each(['silence(f)', 'clearCalls()', 'given(<Row />)', 'mock(f).once()'])(
    'a production build refuses %s',
    (code) => {
      const settings = { via, filename, envName: 'production' };
      expect(buildError(HEAD + code, settings)).toContain('is for tests');
    },
  );

  test('text in JSX stays text', () => {
    const code = `${HEAD}given(<Row title='"); boom("' __proto__="x">\`\\</Row>);`;
    const output = compile(code, { via, filename });
    expect(output).toContain(String.raw`"title": "\"); boom(\""`);
    expect(output).toContain('["__proto__"]: "x"');
  });
});
