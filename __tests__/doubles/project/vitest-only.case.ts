import { spyOf } from 'mockery/macro';

test("Vitest's further matchers", async () => {
  const [open, close] = [spyOf(), spyOf()];
  open(1);
  setTimeout(close, 1);
  await expect.poll(() => close).toHaveBeenCalledOnce();
  expect(open).toHaveBeenCalledExactlyOnceWith(1);
  expect(open).toHaveBeenCalledBefore(close);
  expect(open).not.toHaveBeenCalledAfter(close);
});

test("an order against the runner's mock => assertCalledInOrder", () => {
  expect(spyOf()).not.toHaveBeenCalledBefore(vi.fn());
});

test("the context's expect, whose members are Chai's proxies", ({ expect }) => {
  expect(spyOf()).toEqual(expect.any(Function));
});
