import { clearCalls, mock, MockeryError, mockOf, partial, spyOf } from 'mockery/macro';

class Cart {
  total = 0;
}

describe("the runner's call matchers", () => {
  test('pass on what was called', () => {
    const repo = mockOf<{ save(user: object, force?: boolean): void }>('repo');
    mock(repo.save).returns();
    expect(repo.save).not.toHaveBeenCalled();
    repo.save({ id: 1, name: 'Ada' });
    repo.save({ id: 2 }, true);
    expect(repo.save).toHaveBeenCalled();
    expect(repo.save).toHaveBeenCalledTimes(2);
    expect(repo.save).toHaveBeenCalledWith(partial({ id: 1 }));
    expect(repo.save).toHaveBeenNthCalledWith(1, expect.objectContaining({ name: 'Ada' }));
    expect(repo.save).toHaveBeenLastCalledWith({ id: 2 }, true);
  });

  test("fail on what was not, with the mock's name", () => {
    const save = spyOf<(id: number) => void>('saveUser');
    expect(() => expect(save).toHaveBeenCalled()).toThrow('saveUser');
    save(1);
    expect(() => expect(save).not.toHaveBeenCalled()).toThrow('saveUser');
    expect(() => expect(save).toHaveBeenCalledTimes(2)).toThrow('saveUser');
    expect(() => expect(save).toHaveBeenCalledWith(2)).toThrow('saveUser');
    expect(() => expect(save).not.toHaveBeenCalledWith(1)).toThrow('saveUser');
    clearCalls(save);
    expect(save).not.toHaveBeenCalled();
  });

  test('see arguments as they were at the call', () => {
    const save = spyOf<(value: object) => void>();
    const [data, cart] = [{ n: 1 }, new Cart()];
    save(data);
    save(cart);
    data.n = cart.total = 2;
    expect(save).toHaveBeenCalledWith({ n: 1 });
    expect(save).not.toHaveBeenCalledWith({ n: 2 });
    expect(save).not.toHaveBeenCalledWith(expect.objectContaining({ total: 2 }));
    expect(save).toHaveBeenLastCalledWith(cart);
  });

  describe('on a spy that tests share', () => {
    const log = spyOf<(id: number) => void>();

    test.concurrent.each([1, 2, 3])("see only their own test's calls (%i)", async (id) => {
      log(id);
      await new Promise((resolve) => setTimeout(resolve, 2));
      expect(log).toHaveBeenCalledTimes(1);
      expect(log).toHaveBeenCalledWith(id);
    });
  });

  test('leave .mock.calls an error that shows our form', () => {
    const save = spyOf<{ mock: { calls: unknown[] } }>('save');
    expect(() => save.mock.calls).toThrow(MockeryError);
    expect(() => save.mock.calls).toThrow('calls(save)');
  });
});
