// No JSX is left once the macro has run, so these need no JSX runtime. `render` plays the renderer.
import { _, any, assertCalled, assertCalledInOrder, callOriginal, capture } from 'mockery/macro';
import { expectCall, forbidCall, given, refuteCalled, where } from 'mockery/macro';
import { UnexpectedCallError } from 'mockery/macro';
import { Chart, element, Legacy, MemoRow, RefInput, render, Row, ui } from './fixtures/components';

describe('JSX as a written call', () => {
  test('stubs a component by its props', () => {
    given(<Chart title="Sales" {...any} />).returns('sales');
    given(<Chart title="Costs" wide />).returns('costs');
    expect(render(Chart, { title: 'Sales', wide: false })).toBe('sales');
    expect(render(Chart, { title: 'Costs', wide: true })).toBe('costs');
    expect(() => render(Chart, { title: 'Costs' })).toThrow(UnexpectedCallError);
  });

  test('takes every pattern, and spread props', () => {
    const onClick = capture<() => string>();
    const known = { id: 7 };
    render(Row, { id: 7, onClick: () => 'clicked' });
    assertCalled(<Row id={7} onClick={any} />, { times: 1 });
    assertCalled(<Row {...known} onClick={onClick} />);
    assertCalled(<Row id={where((id: number) => id > 3)} {..._} />);
    refuteCalled(<Row id={7} />);
    refuteCalled(<Row id={8} {...any} />);
    expect(onClick.value()).toBe('clicked');
  });

  test('serves the other verbs', () => {
    expectCall(<Row id={1} />).does(() => `<${callOriginal(<Row id={9} />)}>`);
    forbidCall(<Chart title="Secret" {...any} />);
    given(<Chart {...any} />)
      .once()
      .returns(null);
    expect([render(Row, { id: 1 }), render(Chart, { title: 'A' })]).toEqual(['<row 9>', null]);
    assertCalledInOrder(<Row id={1} />, <Chart title="A" />);
    expect(() => render(Chart, { title: 'Secret' })).toThrow('forbidden');
  });

  test('matches children, and elements among the props', () => {
    const children = ['Total: ', 3, element('b', { id: 'x', children: 'now' })];
    render(ui.Card, { children: 'Tom & Jerry' });
    render(ui.Card, { children, icon: element(Row, { id: 1 }) });
    assertCalled(
      <ui.Card>
        Tom &amp; Jerry
        {/* nothing */}
      </ui.Card>,
    );
    assertCalled(
      <ui.Card icon={<Row id={any} />}>
        Total: {any}
        <b {...any}>now</b>
      </ui.Card>,
    );
    refuteCalled(<ui.Card icon={<Chart {...any} />} {...any} />);
    refuteCalled(<ui.Card icon={<Row id={2} />} {...any} />);
    refuteCalled(<ui.Card />);
  });

  test('compares an element in a variable by its type, key and props', () => {
    const icon = element(Row, { id: 1 });
    render(ui.Card, { icon: element(Row, { id: 1 }) });
    assertCalled(<ui.Card icon={icon} />);
    refuteCalled(<ui.Card icon={element(Row, { id: 2 })} />);
  });

  test('reaches into memo and forwardRef', () => {
    given(<MemoRow id={1} />).returns('memo');
    expect(render(MemoRow, { id: 1 })).toBe('memo');
    render(RefInput, { name: 'a' });
    assertCalled(<RefInput name="a" />);
  });

  test('refuses what could never match, and quotes the JSX in a failure', () => {
    expect(() => refuteCalled(<Legacy />)).toThrow('mock(Legacy.prototype.render)');
    expect(() => refuteCalled(<RefInput ref={any} {...any} />)).toThrow('Leave ref out');
    expect(() => assertCalled(<Row id={404} />)).toThrow('<Row id={404} />');
  });
});
