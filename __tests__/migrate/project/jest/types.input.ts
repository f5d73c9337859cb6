import * as store from '../src/store'

jest.mock('../src/store')

const mockedStore = store as jest.Mocked<typeof store>

test('names the function itself, and keeps to no semicolons', () => {
  const done: jest.Mock<number, [string]> = jest.fn()
  ;(store.remove as jest.Mock).mockReturnValueOnce('gone')
  mockedStore.remove.mockReturnValue(true)

  expect([done('a'), store.remove(1), store.remove(1)]).toEqual([undefined, 'gone', true])
})
