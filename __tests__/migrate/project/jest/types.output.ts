import { beforeImports, mock, silence, spyOf } from 'mockery/macro'
import * as store from '../src/store'

beforeImports(() => {
  silence(store)
})

test('names the function itself, and keeps to no semicolons', () => {
  const done: (...args: [string]) => number = spyOf()
  mock<any>(store.remove).once().returns('gone')
  mock(store.remove).returns(true)

  expect([done('a'), store.remove(1), store.remove(1)]).toEqual([undefined, 'gone', true])
})
