import * as store from '../src/store'

jest.mock('../src/store')

const mockedStore = store as jest.Mocked<typeof store>

test('names the function itself, and keeps to no semicolons', () => {
  const done: jest.Mock<number, [string]> = jest.fn()
  ;(store.find as jest.Mock).mockReturnValue('order')
  mockedStore.remove.mockReturnValue(true)

  expect([done('a'), store.find(1), store.remove(1)]).toEqual([undefined, 'order', true])
})
