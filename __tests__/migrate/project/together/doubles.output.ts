import { mock, spyOf } from 'mockery/macro';

export const makeLog = () => {
  const mockIsOn = spyOf();
  mock(mockIsOn).does(() => true);
  return { info: spyOf(), isOn: mockIsOn };
};
