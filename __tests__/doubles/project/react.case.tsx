/** @jsxRuntime automatic */
import { renderToStaticMarkup as render } from 'react-dom/server';
import { any, assertCalled, callOriginal, given, mock, refuteCalled } from 'mockery/macro';
import { silence, spyOf } from 'mockery/macro';
import * as Views from './views';
import { Card, Chart, Field, Page, Row } from './views';

test('React renders what a stub gives', () => {
  given(<Chart title="Sales" {...any} />).returns(<i />);
  given(<Views.Row id={1} {...any} />).returns(null);
  mock(Row).does(({ id }) => callOriginal(<Row id={id * 10} />));
  silence(Field);
  expect(render(<Page ids={[1, 2]} />)).toBe('<i></i><li>20</li>');
  assertCalled(<Row id={2} onClick={any} />, { times: 1 });
  assertCalled(<Field name="note" />);
});

test("React's elements match as children and props", () => {
  render(<Page ids={[1]} />);
  assertCalled(
    <Card footer={<>by {any}</>}>
      <Chart title="Sales" wide />
      {[1].map((id) => (
        <Row key={id} id={id} onClick={expect.any(Function)} />
      ))}
      <Field {...any} />
    </Card>,
  );
  refuteCalled(<Card footer={<p>by {any}</p>} {...any} />);
});

test('a spy is a component', () => {
  const Icon = spyOf<(props: { size: number }) => null>();
  expect(render(<Icon size={2} />)).toBe('');
  assertCalled(<Icon size={2} />, { times: 1 });
});

test('an element that another component made is refuted => should not have been', () => {
  const footer = (
    <>
      by <b>Ada</b>
    </>
  );
  render(<Page ids={[]} />);
  refuteCalled(<Card footer={footer} {...any} />);
});

test('a wrong prop => Closest call[^]*title', () => {
  render(<Page ids={[]} />);
  assertCalled(<Chart title="Costs" wide />);
});
