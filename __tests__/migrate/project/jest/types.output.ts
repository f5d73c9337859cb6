import { beforeImports, mock, silence, spyOf } from 'mockery/macro'
import * as store from '../src/store'

beforeImports(() => {
  silence(store)
})

test('names the function itself, and keeps to no semicolons', () => {
  const done: (...args: [string]) => number = spyOf()
  mock<any>(store.find).returns('order')
  mock(store.remove).returns(true)

  expect([done('a'), store.find(1), store.remove(1)]).toEqual([undefined, 'order', true])
})
