/**
 * @jest-environment jsdom
 * @vitest-environment jsdom
 */
import type { ReactNode } from 'react';
import { act, Component, createElement, memo } from 'react';
import { createRoot } from 'react-dom/client';
import { any, assertCalled, given, mock, partial, refuteCalled } from 'mockery/macro';
import { stubAll, stubWith } from 'mockery/macro';
import * as Views from './app/views';
import { Badge, Both, Field, Frame } from './app/views';

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true });

function render(element: ReactNode): string | null {
  const node = document.createElement('div');
  const onCaughtError = (_error: unknown, info: { componentStack?: string }) => info.componentStack;
  act(() => createRoot(node, { onCaughtError }).render(element));
  return node.textContent;
}

const all = () => [
  createElement(Badge, { key: 1, count: 2 }),
  createElement(Field, { key: 2, name: 'age' }),
  createElement(Both, { key: 3 }),
];

test('memo and forwardRef components are answered', () => {
  mock(Badge).returns('a');
  mock(Field).returns('b');
  mock(Both).returns('c');

  expect(render(all())).toBe('abc');
});

test('they are seen', () => {
  render(all().slice(0, 2));

  assertCalled(Badge({ count: 2 }), { times: 1 });
  assertCalled(Field({ name: 'age' }, any), { times: 1 });
  refuteCalled(Both);
});

test('refuting one that was rendered => should not have been', () => {
  render(all());
  refuteCalled(Both);
});

test('rendering one under stubAll => switched off by stubAll', () => {
  stubAll(Views);
  render(createElement(Field, { name: 'age' }));
});

test('a fake has functions or components for them, or passes them on', () => {
  stubWith(Views, { ...Views, Badge: () => 'a', Both: memo(() => 'c') });

  expect(render(all())).toBe('aagec');
});

class Guard extends Component<{ children: ReactNode }> {
  state = { hasFailed: false };
  static getDerivedStateFromError = () => ({ hasFailed: true });
  render() {
    return this.state.hasFailed ? 'failed' : this.props.children;
  }
}

function Faulty(): never {
  throw new Error('faulty');
}

test("React's call to build a stack is neither refused nor counted", () => {
  given(Frame(partial({ title: 'top' }))).does(({ children }) => children);
  const guarded = createElement(Guard, null, createElement(Faulty));

  expect(render(createElement(Frame, { title: 'top' }, guarded))).toBe('failed');
  refuteCalled(Frame, { arity: 0 });
});
